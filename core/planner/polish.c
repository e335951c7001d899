#include "planner/polish.h"

#include <stdlib.h>
#include <string.h>

// Pieces lie in the order of the sweep, so those far apart in a long list are not neighbours.
enum { MOST_APART = 48 };

// Around the needed dots that only the pieces a and b cover. They may be the same piece.
static vfd_box duty_of(const vfd_cover *cover, const vfd_task *task, const vfd_piece *a,
                       const vfd_piece *b) {
  vfd_box hull = vfd_box_hull(a->box, b->box);
  vfd_column left[VFD_PANE_COLUMNS];
  memcpy(left + hull.left, task->needed + hull.left, vfd_box_width(hull) * sizeof *left);
  for (const vfd_piece *other = cover->pieces; other < cover->pieces + cover->count; other++)
    if (vfd_boxes_meet(other->box, hull) && other != a && other != b)
      vfd_piece_strike(other, hull, left);
  return vfd_dots_bounds(left, hull);
}

// Puts one piece in the place of a and b if that costs no more. A spent piece has an empty box.
static bool replace(vfd_cover *cover, const vfd_task *task, vfd_piece *a, vfd_piece *b) {
  vfd_box duty = duty_of(cover, task, a, b);
  vfd_piece piece = {0};
  if (!vfd_box_empty(duty)) {
    int price = a == b ? a->price : a->price + b->price;
    piece = vfd_piece_fit(task, duty, price);
    if (a == b)
      a->duty = duty;
    if (piece.price > price ||
        (piece.stroke == VFD_INVERT && vfd_cover_inverts(cover, piece.box, a, b)))
      return false;
    // Rows that come free may yet spare a neighbour some columns.
    if (a == b && piece.price == price && piece.stroke == a->stroke)
      return false;
  }
  *b = (vfd_piece){0};
  *a = piece;
  return true;
}

static bool spent(const vfd_piece *piece) {
  return vfd_box_empty(piece->box);
}

// A quick test that spares most pairs the exact one.
static bool may_join(const vfd_task *task, const vfd_piece *a, const vfd_piece *b) {
  const vfd_tariff *tariff = task->tariff;
  if (a->stroke == b->stroke && a->stroke != VFD_IMAGE)
    return vfd_piece_fit(task, vfd_box_hull(a->duty, b->duty), a->price + b->price).price <=
           a->price + b->price;
  vfd_box hull = vfd_box_hull(a->duty, b->duty);
  return vfd_box_height(hull) <= tariff->rules.most_rows &&
         tariff->stroke[VFD_IMAGE] + vfd_box_bytes(hull) * VFD_BYTE_PRICE <= a->price + b->price;
}

static void drop_spent(vfd_cover *cover) {
  size_t kept = 0;
  for (size_t i = 0; i < cover->count; i++)
    if (!spent(&cover->pieces[i]))
      cover->pieces[kept++] = cover->pieces[i];
  cover->count = kept;
}

static void shrink_all(vfd_cover *cover, const vfd_task *task) {
  for (vfd_piece *piece = cover->pieces; piece < cover->pieces + cover->count; piece++)
    if (!spent(piece))
      replace(cover, task, piece, piece);
  drop_spent(cover);
}

static bool join_all(vfd_cover *cover, const vfd_task *task) {
  bool joined = false;
  vfd_piece *end = cover->pieces + cover->count;
  for (vfd_piece *a = cover->pieces; a < end; a++)
    for (vfd_piece *b = a + 1; b < end && b - a <= MOST_APART && !spent(a); b++)
      if (!spent(b) && may_join(task, a, b))
        joined |= replace(cover, task, a, b);
  return joined;
}

void vfd_polish(vfd_cover *cover, const vfd_task *task) {
  if (cover->count == 0)
    return;
  do
    shrink_all(cover, task);
  while (join_all(cover, task));
}

typedef struct {
  size_t leader;
  int saving; // On a leader: what its group gains by taking the other cover's pieces.
} member;

static size_t leader_of(member *members, size_t i) {
  while (members[i].leader != i)
    i = members[i].leader = members[members[i].leader].leader;
  return i;
}

void vfd_cross(vfd_cover *best, const vfd_cover *other, const vfd_task *task) {
  size_t count = best->count, total = count + other->count;
  member *members = calloc(total + 1, sizeof *members);
  if (!members || other->failed) {
    best->failed = true;
    free(members);
    return;
  }
  for (size_t i = 0; i < total; i++)
    members[i].leader = i;
  for (size_t i = 0; i < count; i++)
    for (size_t j = 0; j < other->count; j++) {
      vfd_box a = best->pieces[i].box, b = other->pieces[j].box;
      if (vfd_boxes_meet(a, b) && vfd_dots_any(task->needed, vfd_box_overlap(a, b)))
        members[leader_of(members, i)].leader = leader_of(members, count + j);
    }
  for (size_t i = 0; i < total; i++)
    members[leader_of(members, i)].saving +=
        i < count ? best->pieces[i].price : -other->pieces[i - count].price;
  for (size_t i = 0; i < total; i++) {
    if (members[leader_of(members, i)].saving <= 0)
      continue;
    if (i < count)
      best->pieces[i] = (vfd_piece){0};
    else
      vfd_cover_add(best, other->pieces[i - count]);
  }
  drop_spent(best);
  free(members);
}
