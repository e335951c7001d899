#include "planner/planner.h"

#include <stdlib.h>
#include <string.h>

#include "link/limits.h"
#include "planner/pane.h"

enum { MOST_PANES = 2, PLANES_A_PANE = 4, REPAIR_ROWS = 24 };

struct vfd_planner {
  const vfd_dialect *dialect;
  vfd_tariff tariff;
  vfd_writer writer;
  bool lost; // Something else drew, so there is no picture to repair until the next plan.
  int pane_count;
  vfd_pane panes[MOST_PANES];
  vfd_column planes[];
};

static const vfd_dialect *dialect_of(const vfd_setup *setup) {
  static const vfd_dialect *const dialects[] = {[VFD_7806] = &vfd_dialect_7806,
                                                [VFD_K610] = &vfd_dialect_k610,
                                                [VFD_3900B] = &vfd_dialect_3900b};
  return setup->dma ? &vfd_dialect_dma : dialects[setup->model->family];
}

vfd_planner *vfd_planner_new(const vfd_setup *setup, vfd_planner_options options) {
  int width = setup->model->width, height = setup->model->height;
  int pane_count = (height + VFD_PANE_ROWS - 1) / VFD_PANE_ROWS;
  vfd_planner *planner =
      calloc(1, sizeof *planner + sizeof(vfd_column) * width * pane_count * PLANES_A_PANE);
  if (!planner)
    return NULL;
  planner->dialect = dialect_of(setup);
  planner->writer = (vfd_writer){.setup = setup, .options = options};
  planner->pane_count = pane_count;
  for (int i = 0; i < pane_count; i++) {
    vfd_column *planes = planner->planes + i * PLANES_A_PANE * width;
    planner->panes[i] = (vfd_pane){.top = i * VFD_PANE_ROWS,
                                   .width = width,
                                   .height = VFD_MIN(height - i * VFD_PANE_ROWS, VFD_PANE_ROWS),
                                   .shown = planes,
                                   .unknown = planes + width,
                                   .doubted = planes + 2 * width,
                                   .locked = planes + 3 * width};
  }
  if (!vfd_tariff_measure(&planner->tariff, planner->dialect, setup, options)) {
    vfd_planner_free(planner);
    return NULL;
  }
  vfd_planner_reset(planner);
  return planner;
}

void vfd_planner_free(vfd_planner *planner) {
  free(planner);
}

void vfd_planner_reset(vfd_planner *planner) {
  vfd_writer_forget(&planner->writer);
  planner->lost = false;
  for (vfd_pane *pane = planner->panes; pane < planner->panes + planner->pane_count; pane++)
    for (int x = 0; x < pane->width; x++)
      pane->shown[x] = pane->unknown[x] = pane->doubted[x] = 0;
}

void vfd_planner_forget(vfd_planner *planner, unsigned effects) {
  if (effects & (VFD_CHANGES_MODES | VFD_RESETS))
    vfd_writer_forget(&planner->writer);
  if (!(effects & (VFD_CHANGES_PICTURE | VFD_RESETS)))
    return;
  planner->lost = true;
  for (vfd_pane *pane = planner->panes; pane < planner->panes + planner->pane_count; pane++) {
    vfd_dots_set(pane->unknown, vfd_pane_box(pane));
    vfd_dots_clear(pane->doubted, vfd_pane_box(pane));
  }
}

void vfd_planner_yield(vfd_planner *planner, vfd_batch *batch) {
  planner->writer.batch = batch;
  if (planner->dialect->yield)
    planner->dialect->yield(&planner->writer);
}

static int clamp(int64_t value, int most) {
  return (int)VFD_MAX(0, VFD_MIN(value, most));
}

void vfd_planner_reserve(vfd_planner *planner, const vfd_rect *rects, size_t count) {
  for (vfd_pane *pane = planner->panes; pane < planner->panes + planner->pane_count; pane++) {
    for (int x = 0; x < pane->width; x++) {
      pane->unknown[x] |= pane->locked[x];
      pane->locked[x] = 0;
    }
    for (const vfd_rect *rect = rects; rect < rects + count; rect++) {
      int64_t x = rect->x, y = (int64_t)rect->y - pane->top;
      vfd_dots_set(pane->locked, (vfd_box){clamp(x, pane->width), clamp(y, pane->height),
                                           clamp(x + rect->width, pane->width),
                                           clamp(y + rect->height, pane->height)});
    }
    vfd_lock_unreachable(&planner->tariff, pane->locked, pane->width, pane->height);
    for (int x = 0; x < pane->width; x++)
      pane->doubted[x] &= ~pane->locked[x];
  }
}

// Sends a piece, or as much of an image as brings the batch to `most_length`.
static void draw(vfd_planner *planner, vfd_pane *pane, const vfd_task *task, vfd_piece piece,
                 size_t most_length) {
  vfd_writer *writer = &planner->writer;
  if (piece.stroke != VFD_IMAGE) {
    planner->dialect->draw(writer, piece.stroke, piece.box, NULL);
    if (piece.stroke != VFD_INVERT)
      vfd_piece_strike(&piece, pane->doubted);
    return;
  }
  for (vfd_box rest = piece.box; !vfd_box_empty(rest) && writer->batch->length < most_length;) {
    size_t room = most_length - writer->batch->length;
    int most_data = (int)VFD_MIN(room, (size_t)planner->tariff.rules.most_data);
    vfd_box part = vfd_image_first_part(task, rest, most_data);
    uint8_t data[VFD_3900B_MOST_DATA];
    vfd_dots_pack(task->wanted, part, data);
    planner->dialect->draw(writer, VFD_IMAGE, part, data);
    vfd_dots_clear(pane->doubted, part);
    rest.left = part.right;
  }
}

static void read_canvas(const vfd_canvas *canvas, const vfd_pane *pane, vfd_column *columns) {
  int stride = vfd_box_stride(vfd_pane_box(pane));
  for (int x = 0; x < pane->width; x++) {
    const uint8_t *bytes = canvas->dots + (size_t)x * canvas->stride + pane->top / VFD_BYTE_ROWS;
    vfd_column column = 0;
    for (int i = 0; i < stride; i++)
      column |= (vfd_column)bytes[i] << (VFD_PANE_ROWS - VFD_BYTE_ROWS * (i + 1));
    columns[x] = column;
  }
}

static void plan_pane(vfd_planner *planner, vfd_pane *pane, const vfd_canvas *canvas) {
  vfd_column wanted[VFD_PANE_COLUMNS], needed[VFD_PANE_COLUMNS], invertible[VFD_PANE_COLUMNS];
  read_canvas(canvas, pane, wanted);
  for (int x = 0; x < pane->width; x++) {
    needed[x] = ((wanted[x] ^ pane->shown[x]) | pane->unknown[x]) & ~pane->locked[x];
    invertible[x] = needed[x] & ~pane->unknown[x];
  }
  if (vfd_dots_any(needed, vfd_pane_box(pane))) {
    vfd_task task = {&planner->tariff,
                     pane->width,
                     pane->height,
                     wanted,
                     needed,
                     pane->locked,
                     planner->tariff.rules.has_memory ? NULL : invertible};
    vfd_cover cover = {0};
    vfd_cover_search(&cover, &task, VFD_THOROUGH);
    planner->writer.top = pane->top;
    for (size_t i = 0; i < cover.count; i++)
      if (cover.pieces[i].stroke == VFD_INVERT)
        draw(planner, pane, &task, cover.pieces[i], SIZE_MAX);
    for (size_t i = 0; i < cover.count; i++)
      if (cover.pieces[i].stroke != VFD_INVERT)
        draw(planner, pane, &task, cover.pieces[i], SIZE_MAX);
    planner->writer.batch->failed |= cover.failed;
    vfd_cover_free(&cover);
  }
  memcpy(pane->shown, wanted, pane->width * sizeof *wanted);
  memset(pane->unknown, 0, pane->width * sizeof *wanted);
}

void vfd_planner_plan(vfd_planner *planner, const vfd_canvas *wanted, vfd_batch *batch) {
  planner->writer.batch = batch;
  planner->lost = false;
  for (int i = 0; i < planner->pane_count; i++)
    plan_pane(planner, &planner->panes[i], wanted);
}

void vfd_planner_doubt(vfd_planner *planner) {
  vfd_writer_forget(&planner->writer);
  if (planner->lost)
    return;
  for (vfd_pane *pane = planner->panes; pane < planner->panes + planner->pane_count; pane++)
    for (int x = 0; x < pane->width; x++)
      pane->doubted[x] = vfd_rows(0, pane->height) & ~pane->locked[x];
}

// Rewrites doubted dots until the batch is `most_length` long. False once the pane has none.
static bool repair_pane(vfd_planner *planner, vfd_pane *pane, size_t most_length) {
  vfd_batch *batch = planner->writer.batch;
  planner->writer.top = pane->top;
  vfd_cover cover = {0};
  vfd_box doubts = vfd_dots_bounds(pane->doubted, vfd_pane_box(pane));
  while (!vfd_box_empty(doubts) && batch->length < most_length && !batch->failed) {
    // A short slice takes only the first pieces, so it is not worth searching far ahead.
    bool slice = most_length - batch->length < (size_t)vfd_box_bytes(doubts);
    vfd_column rows = slice ? vfd_rows(doubts.top, doubts.top + REPAIR_ROWS) : UINT64_MAX;
    vfd_column needed[VFD_PANE_COLUMNS];
    for (int x = 0; x < pane->width; x++)
      needed[x] = pane->doubted[x] & rows;
    vfd_task task = {&planner->tariff, pane->width,  pane->height, pane->shown,
                     needed,           pane->locked, NULL};
    vfd_cover_search(&cover, &task, slice ? VFD_QUICK : VFD_THOROUGH);
    batch->failed |= cover.failed;
    for (size_t i = 0; i < cover.count && batch->length < most_length; i++)
      draw(planner, pane, &task, cover.pieces[i], most_length);
    doubts = vfd_dots_bounds(pane->doubted, doubts);
  }
  vfd_cover_free(&cover);
  return !vfd_box_empty(doubts);
}

bool vfd_planner_repair(vfd_planner *planner, size_t most_bytes, vfd_batch *batch) {
  planner->writer.batch = batch;
  size_t most_length = batch->length + VFD_MIN(most_bytes, SIZE_MAX - batch->length);
  for (int i = 0; i < planner->pane_count; i++)
    if (repair_pane(planner, &planner->panes[i], most_length))
      return true;
  return false;
}
