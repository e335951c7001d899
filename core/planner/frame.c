#include "planner/frame.h"

#include <stdlib.h>
#include <string.h>

#include "planner/keep.h"
#include "planner/memory.h"
#include "planner/reuse.h"

static void read_canvas(vfd_frame *frame, const vfd_canvas *canvas) {
  const vfd_pane *pane = frame->pane;
  int stride = vfd_box_stride(vfd_pane_box(pane));
  for (int x = 0; x < pane->width; x++) {
    const uint8_t *bytes = canvas->dots + (size_t)x * canvas->stride + pane->top / VFD_BYTE_ROWS;
    vfd_column column = 0;
    for (int i = 0; i < stride; i++)
      column = column << VFD_BYTE_ROWS | bytes[i];
    frame->wanted[x] = column << (VFD_PANE_ROWS - VFD_BYTE_ROWS * stride);
  }
}

static void search(vfd_frame *frame) {
  const vfd_pane *pane = frame->pane;
  for (int x = 0; x < pane->width; x++) {
    frame->needed[x] = ((frame->wanted[x] ^ pane->shown[x]) | pane->unknown[x]) & ~pane->locked[x];
    frame->invertible[x] = frame->needed[x] & ~pane->unknown[x];
  }
  vfd_cover_search(&frame->cover, &frame->task);
  frame->estimated = false;
}

// Inversions must come first. The rest go in reading order, which looks best on a slow link.
static int compare_pieces(const void *first, const void *second) {
  const vfd_piece *a = first, *b = second;
  int keys[] = {(a->stroke != VFD_INVERT) - (b->stroke != VFD_INVERT), a->box.top - b->box.top,
                a->box.left - b->box.left, a->box.bottom - b->box.bottom};
  for (size_t i = 0; i < VFD_COUNT(keys); i++)
    if (keys[i] != 0)
      return keys[i];
  return a->box.right - b->box.right;
}

static void draw_cover(vfd_frame *frame) {
  vfd_cover *cover = &frame->cover;
  if (cover->count > 1)
    qsort(cover->pieces, cover->count, sizeof *cover->pieces, compare_pieces);
  for (size_t i = 0; i < cover->count; i++)
    vfd_pane_draw(frame->pane, &frame->task, cover->pieces[i], SIZE_MAX);
}

// Whether a page is new is judged after the large copies, which scroll or bring back an old one,
// and before the small ones, which would make it look too cheap to keep.
static vfd_sheet *use_memory(vfd_frame *frame) {
  vfd_sheet *snapshot = NULL;
  vfd_memory_tick(frame->pane->memory);
  if (vfd_is_page(frame))
    vfd_reuse(frame, vfd_cover_price(&frame->cover) / 4);
  if (vfd_is_page(frame))
    snapshot = vfd_keep_page(frame);
  vfd_reuse(frame, 0);
  if (frame->estimated)
    search(frame);
  return snapshot;
}

void vfd_frame_plan(vfd_pane *pane, const vfd_canvas *canvas) {
  vfd_frame frame;
  frame.pane = pane;
  read_canvas(&frame, canvas);
  size_t size = pane->width * sizeof(vfd_column);
  if (memcmp(frame.wanted, pane->shown, size) == 0 &&
      !vfd_dots_any(pane->unknown, vfd_pane_box(pane)))
    return;

  frame.cover = (vfd_cover){0};
  frame.task = (vfd_task){pane->tariff, pane->width,  pane->height,    frame.wanted,
                          frame.needed, pane->locked, frame.invertible};
  pane->writer->top = pane->top;
  search(&frame);
  vfd_sheet *snapshot = pane->memory ? use_memory(&frame) : NULL;
  vfd_cover_improve(&frame.cover, &frame.task);
  if (pane->memory)
    vfd_keep_images(&frame);
  draw_cover(&frame);
  memcpy(pane->shown, frame.wanted, size);
  memset(pane->unknown, 0, size);
  if (snapshot)
    vfd_memory_stash(pane, snapshot, vfd_pane_box(pane));
  pane->writer->batch->failed |= frame.cover.failed;
  vfd_cover_free(&frame.cover);
}
