#include "canvas/half_turn.h"

void vfd_canvas_half_turn(vfd_canvas *to, const vfd_canvas *from) {
  for (int x = 0; x < from->width; x++)
    for (int y = 0; y < from->height; y++)
      vfd_canvas_set(to, from->width - 1 - x, from->height - 1 - y, vfd_canvas_get(from, x, y));
}
