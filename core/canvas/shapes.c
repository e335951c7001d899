#include "canvas/shapes.h"

#include <math.h>
#include <stdlib.h>

// A line, seen along the axis on which it is longer.
typedef struct {
  vfd_dots along, across;
} point;

// Each dot is worked out by itself, not from the one before, so that those out of sight cost
// nothing. The sums are exact for ends within 30 million dots of the origin.
static vfd_dots across_at(point from, point to, vfd_dots along) {
  double run = (double)(to.along - from.along), rise = (double)(to.across - from.across);
  double offset = (double)from.across * (double)to.along - (double)to.across * (double)from.along;
  double across = floor((2 * (offset + (double)along * rise) + run) / (2 * run));
  return (vfd_dots)fmax(fmin(across, VFD_FAR), -VFD_FAR);
}

void vfd_draw_line(const vfd_view *view, vfd_dots x1, vfd_dots y1, vfd_dots x2, vfd_dots y2,
                   vfd_pen pen) {
  vfd_box bounds = {VFD_MIN(x1, x2), VFD_MIN(y1, y2), llabs(x2 - x1) + 1, llabs(y2 - y1) + 1};
  if (x1 == x2 || y1 == y2) {
    vfd_draw_fill(view, bounds, pen);
    return;
  }
  bool steep = bounds.height > bounds.width;
  point a = steep ? (point){y1, x1} : (point){x1, y1};
  point b = steep ? (point){y2, x2} : (point){x2, y2};
  point from = a.along < b.along ? a : b, to = a.along < b.along ? b : a;
  vfd_box seen = vfd_view_visible(view);
  vfd_dots first = VFD_MAX(from.along, steep ? seen.y : seen.x);
  vfd_dots last = VFD_MIN(to.along, (steep ? seen.y + seen.height : seen.x + seen.width) - 1);
  for (vfd_dots along = first; along <= last; along++) {
    vfd_dots across = across_at(from, to, along);
    vfd_draw_fill(view, (vfd_box){steep ? across : along, steep ? along : across, 1, 1}, pen);
  }
}

void vfd_draw_outline(const vfd_view *view, vfd_box box, vfd_pen pen) {
  if (box.width <= 2 || box.height <= 2) {
    vfd_draw_fill(view, box, pen);
    return;
  }
  vfd_draw_fill(view, (vfd_box){box.x, box.y, box.width, 1}, pen);
  vfd_draw_fill(view, (vfd_box){box.x, box.y + box.height - 1, box.width, 1}, pen);
  vfd_draw_fill(view, (vfd_box){box.x, box.y + 1, 1, box.height - 2}, pen);
  vfd_draw_fill(view, (vfd_box){box.x + box.width - 1, box.y + 1, 1, box.height - 2}, pen);
}

// How far a disc reaches above its centre, `aside` columns from it; -1 beyond its edge. It has the
// dots that are nearer than radius + 1/2, but for the corners of the smallest, which is no square.
static vfd_dots reach_at(vfd_dots radius, vfd_dots aside) {
  if (aside > radius)
    return -1;
  double slack = radius > 1 ? (double)radius : 0;
  return (vfd_dots)sqrt((double)(radius - aside) * (double)(radius + aside) + slack);
}

static void draw_round(const vfd_view *view, vfd_dots x, vfd_dots y, vfd_dots radius, bool filled,
                       vfd_pen pen) {
  vfd_box seen = vfd_view_visible(view);
  vfd_dots last = VFD_MIN(x + radius, seen.x + seen.width - 1);
  for (vfd_dots column = VFD_MAX(x - radius, seen.x); column <= last; column++) {
    vfd_dots reach = reach_at(radius, llabs(column - x));
    vfd_dots hollow = filled ? -1 : VFD_MIN(reach_at(radius, llabs(column - x) + 1), reach - 1);
    if (hollow < 0) {
      vfd_draw_fill(view, (vfd_box){column, y - reach, 1, 2 * reach + 1}, pen);
    } else {
      vfd_draw_fill(view, (vfd_box){column, y - reach, 1, reach - hollow}, pen);
      vfd_draw_fill(view, (vfd_box){column, y + hollow + 1, 1, reach - hollow}, pen);
    }
  }
}

void vfd_draw_circle(const vfd_view *view, vfd_dots x, vfd_dots y, vfd_dots radius, vfd_pen pen) {
  draw_round(view, x, y, radius, false, pen);
}

void vfd_draw_disc(const vfd_view *view, vfd_dots x, vfd_dots y, vfd_dots radius, vfd_pen pen) {
  draw_round(view, x, y, radius, true, pen);
}
