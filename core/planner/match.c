#include "planner/match.h"

#include <stdlib.h>

// A dithered area matches everywhere. These bound the time spent on one key and sheet.
enum { LEAST_EDGES = 3, MOST_SUSPECTS = 64, MOST_MATCHES = 8 };
enum { WORTH_SCALE = 64 }; // Keeps the fractions of a price that is spread thin.

static int *sum_at(const vfd_worth *worth, int x, int y) {
  vfd_box bounds = worth->bounds;
  return &worth->sums[(x - bounds.left) * (vfd_box_height(bounds) + 1) + y - bounds.top];
}

static void spread(vfd_worth *worth, const vfd_task *task, const vfd_piece *piece) {
  vfd_box box = vfd_box_overlap(piece->duty, worth->bounds);
  vfd_column rows = vfd_box_rows(box);
  int count = 0;
  for (int x = box.left; x < box.right; x++)
    count += vfd_column_count(task->needed[x] & rows);
  if (count == 0)
    return;
  int share = (piece->price * WORTH_SCALE + count - 1) / count;
  for (int x = box.left; x < box.right; x++)
    for (vfd_column dots = task->needed[x] & rows; dots; dots &= dots - 1)
      *sum_at(worth, x + 1, vfd_column_bottom(dots)) += share;
}

bool vfd_worth_assess(vfd_worth *worth, const vfd_task *task, const vfd_cover *cover) {
  vfd_box bounds = vfd_dots_bounds(task->needed, (vfd_box){0, 0, task->width, task->height});
  int height = vfd_box_height(bounds);
  free(worth->sums);
  *worth =
      (vfd_worth){bounds, calloc((size_t)(vfd_box_width(bounds) + 1) * (height + 1), sizeof(int))};
  if (!worth->sums)
    return false;
  for (size_t i = 0; i < cover->count; i++)
    spread(worth, task, &cover->pieces[i]);
  for (int x = bounds.left; x < bounds.right; x++) {
    const int *before = sum_at(worth, x, bounds.top);
    int *sums = sum_at(worth, x + 1, bounds.top), above = 0;
    for (int row = 1; row <= height; row++) {
      above += sums[row];
      sums[row] = before[row] + above;
    }
  }
  return true;
}

void vfd_worth_free(vfd_worth *worth) {
  free(worth->sums);
  worth->sums = NULL;
}

static int worth_of(const vfd_worth *worth, vfd_box box) {
  box = vfd_box_overlap(box, worth->bounds);
  if (vfd_box_empty(box))
    return 0;
  return (*sum_at(worth, box.right, box.bottom) - *sum_at(worth, box.left, box.bottom) -
          *sum_at(worth, box.right, box.top) + *sum_at(worth, box.left, box.top)) /
         WORTH_SCALE;
}

// The dots of column x that the copy would leave as they are wanted.
static inline vfd_column agreeing(const vfd_match *match, const vfd_task *task, int x) {
  const vfd_sheet *sheet = match->sheet;
  int from = x - match->dx;
  if (x < 0 || x >= task->width || from < 0 || from >= sheet->width)
    return 0;
  vfd_column differing = vfd_column_lower(sheet->dots[from], match->dy) ^ task->wanted[x];
  return ~differing & ~task->locked[x] & vfd_column_lower(sheet->known[from], match->dy);
}

static bool key_agrees(const vfd_match *match, const vfd_task *task) {
  vfd_column rows = vfd_box_rows(match->key);
  for (int x = match->key.left; x < match->key.right; x++)
    if (rows & ~agreeing(match, task, x))
      return false;
  return true;
}

// How far the agreement goes from the key's first column, for each height that it narrows to.
typedef struct {
  int count;
  struct {
    int last;
    vfd_column rows;
  } steps[VFD_PANE_ROWS];
} reach;

static void follow(const vfd_match *match, const vfd_task *task, int direction, reach *reach) {
  vfd_column key_rows = vfd_box_rows(match->key), rows = vfd_rows(0, task->height);
  reach->count = 0;
  for (int x = match->key.left;; x += direction) {
    vfd_column agree = agreeing(match, task, x);
    if (key_rows & ~agree)
      return;
    if (reach->count == 0 || (rows & ~agree)) {
      rows = vfd_column_run(rows & agree, match->key.top);
      reach->steps[reach->count++].rows = rows;
    }
    reach->steps[reach->count - 1].last = x;
  }
}

void vfd_match_grow(vfd_match *match, const vfd_task *task, const vfd_worth *worth) {
  reach left, right;
  follow(match, task, -1, &left);
  follow(match, task, 1, &right);
  match->worth = 0;
  for (int i = 0; i < left.count; i++)
    for (int j = 0; j < right.count; j++) {
      vfd_column rows = left.steps[i].rows & right.steps[j].rows;
      vfd_box box = {left.steps[i].last, vfd_column_top(rows), right.steps[j].last + 1,
                     vfd_column_bottom(rows)};
      int box_worth = worth_of(worth, box);
      if (box_worth > match->worth) {
        match->worth = box_worth;
        match->box = box;
      }
    }
}

// A dot that differs from the one below it, counted from the key's top left.
typedef struct {
  int x, y;
} edge;

static inline vfd_column edges_of(vfd_column column) {
  return column ^ column << 1;
}

// None if it is nearly blank or all its columns are alike: such a key would match anywhere.
static int list_edges(const vfd_task *task, vfd_box key, edge *edges) {
  vfd_column rows = vfd_box_rows(key), varying = 0;
  int count = 0;
  for (int x = key.left; x < key.right; x++) {
    vfd_column found = edges_of(task->wanted[x]) & rows & rows << 1;
    varying |= (task->wanted[x] ^ task->wanted[key.left]) & rows;
    if (found) {
      int y = count % 2 ? vfd_column_top(found) : vfd_column_bottom(found) - 1;
      edges[count++] = (edge){x - key.left, y - key.top};
    }
  }
  return varying && count >= LEAST_EDGES ? count : 0;
}

// True if the key agrees with the sheet at (x, y). Keeps the match in `best` if it is worth more.
static bool try_at(const vfd_task *task, const vfd_worth *worth, int x, int y, vfd_match *best) {
  vfd_box key = best->key;
  vfd_match match = {.sheet = best->sheet, .dx = key.left - x, .dy = key.top - y, .key = key};
  if (!key_agrees(&match, task))
    return false;
  vfd_match_grow(&match, task, worth);
  if (match.worth > best->worth)
    *best = match;
  return true;
}

// The rows of column x at which the sheet has the key's edges, all tested at once.
static inline vfd_column suspects_at(const vfd_sheet *sheet, int x, const edge *edges, int count) {
  vfd_column tops = sheet->known[x];
  // Few places pass the first edges, so those are tested without a branch between them.
  for (int i = 0; i < LEAST_EDGES; i++)
    tops &= edges_of(sheet->dots[x + edges[i].x]) << edges[i].y;
  for (int i = LEAST_EDGES; tops && i < count; i++)
    tops &= edges_of(sheet->dots[x + edges[i].x]) << edges[i].y;
  return tops;
}

vfd_match vfd_match_find(const vfd_task *task, const vfd_worth *worth, vfd_sheet *sheet,
                         vfd_box key) {
  vfd_match best = {.sheet = sheet, .key = key};
  int last_x = sheet->width - vfd_box_width(key), last_y = sheet->height - vfd_box_height(key);
  if (last_x < 0 || last_y < 0)
    return best;
  // Things come back where they were, or move a little at a time, so the search starts there.
  int home = VFD_MAX(0, VFD_MIN(key.left - sheet->home_x, last_x));
  try_at(task, worth, key.left - sheet->home_x, key.top - sheet->home_y, &best);

  edge edges[VFD_KEY_COLUMNS];
  int edge_count = list_edges(task, key, edges), suspects = 0, matches = 0;
  vfd_column fitting = vfd_rows(0, last_y + 1);
  for (int turn = 0; edge_count > 0 && turn <= 2 * VFD_MAX(home, last_x - home); turn++) {
    int x = turn % 2 ? home + (turn + 1) / 2 : home - turn / 2;
    vfd_column tops =
        x >= 0 && x <= last_x ? suspects_at(sheet, x, edges, edge_count) & fitting : 0;
    for (; tops; tops &= tops - 1) {
      matches += try_at(task, worth, x, vfd_column_bottom(tops) - 1, &best);
      if (++suspects == MOST_SUSPECTS || matches == MOST_MATCHES)
        return best;
    }
  }
  return best;
}
