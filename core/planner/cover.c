#include "planner/cover.h"

#include <stdlib.h>

#include "base/buffer.h"
#include "planner/sweep.h"

void vfd_cover_add(vfd_cover *cover, vfd_piece piece) {
  vfd_piece *pieces = vfd_grow(cover->pieces, &cover->capacity, cover->count + 1, sizeof piece);
  if (!pieces) {
    cover->failed = true;
    return;
  }
  cover->pieces = pieces;
  cover->pieces[cover->count++] = piece;
}

int vfd_cover_price(const vfd_cover *cover) {
  int price = 0;
  for (size_t i = 0; i < cover->count; i++)
    price += VFD_MIN(cover->pieces[i].price, VFD_IMPOSSIBLE);
  return price;
}

void vfd_cover_free(vfd_cover *cover) {
  free(cover->pieces);
  *cover = (vfd_cover){0};
}

void vfd_cover_search(vfd_cover *cover, const vfd_task *task, vfd_effort effort) {
  (void)effort;
  cover->count = 0;
  vfd_sweep(cover, task, (vfd_sweep_style){false, VFD_BYTE_PRICE});
}
