#include "planner/cover.h"

#include <stdlib.h>

#include "base/buffer.h"
#include "planner/outline.h"
#include "planner/polish.h"
#include "planner/strips.h"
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

bool vfd_cover_inverts(const vfd_cover *cover, vfd_box box, const vfd_piece *a,
                       const vfd_piece *b) {
  for (size_t i = 0; i < cover->count; i++) {
    const vfd_piece *other = &cover->pieces[i];
    if (other->stroke == VFD_INVERT && other != a && other != b && vfd_boxes_meet(other->box, box))
      return true;
  }
  return false;
}

void vfd_cover_free(vfd_cover *cover) {
  free(cover->pieces);
  *cover = (vfd_cover){0};
}

// A way to search. No one of them suits all pictures, nor all parts of one picture.
typedef struct {
  vfd_sweep_style style;
  bool keeps_solids; // Starts from the best cover's solid pieces, so that images go round them.
} pass;

// A byte saved later also saves a little of some command's header, hence credits above its price.
static const pass passes[] = {
    {{.upward = true, .credit = VFD_BYTE_PRICE * 9 / 8}, false},
    {{.upward = false, .credit = VFD_BYTE_PRICE * 7 / 8}, false},
    {{.upward = false, .credit = VFD_BYTE_PRICE * 9 / 8}, true},
    {{.upward = true, .credit = VFD_BYTE_PRICE * 11 / 8}, true},
};

// Further passes stop at this effort for each dot of the pane, which keeps time in line with area.
// A picture that uses it up is noise or nearly so, and has little to gain.
enum { EFFORT_A_DOT = 3, EFFORT_A_PIECE = 40 };

static void sweep(vfd_cover *cover, const vfd_task *task, const pass *pass, const vfd_cover *best) {
  cover->count = 0;
  cover->effort = 0;
  if (!pass->keeps_solids)
    vfd_add_outlines(cover, task);
  for (size_t i = 0; pass->keeps_solids && i < best->count; i++)
    if (best->pieces[i].stroke < VFD_SET_DOT)
      vfd_cover_add(cover, best->pieces[i]);
  vfd_sweep(cover, task, pass->style);
  cover->effort += (int)cover->count * EFFORT_A_PIECE;
}

void vfd_cover_search(vfd_cover *cover, const vfd_task *task) {
  sweep(cover, task, &passes[0], cover);
  vfd_polish(cover, task);
  vfd_cover strips = {0};
  if (cover->count > 1 && vfd_add_strips(&strips, task, vfd_cover_price(cover)))
    vfd_cross(cover, &strips, task);
  vfd_cover_free(&strips);
}

void vfd_cover_improve(vfd_cover *cover, const vfd_task *task) {
  vfd_cover other = {.effort = cover->effort};
  int left = task->width * task->height * EFFORT_A_DOT - cover->effort;
  for (size_t i = 1; i < VFD_COUNT(passes) && cover->count > 1 && other.effort < left; i++) {
    sweep(&other, task, &passes[i], cover);
    vfd_polish(&other, task);
    vfd_cross(cover, &other, task);
    left -= other.effort;
  }
  vfd_cover_free(&other);
  vfd_polish(cover, task);
}
