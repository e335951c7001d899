// Lines, outlines and circles. Each draws every dot of its shape once, so the XOR pen is exact.
#ifndef VFD_CANVAS_SHAPES_H
#define VFD_CANVAS_SHAPES_H

#include "canvas/view.h"

// Has both its ends, and the same dots whichever end comes first.
void vfd_draw_line(const vfd_view *view, vfd_dots x1, vfd_dots y1, vfd_dots x2, vfd_dots y2,
                   vfd_pen pen);

void vfd_draw_outline(const vfd_view *view, vfd_box box, vfd_pen pen);

// 2 * radius + 1 dots across. A circle is the edge of the disc.
void vfd_draw_circle(const vfd_view *view, vfd_dots x, vfd_dots y, vfd_dots radius, vfd_pen pen);
void vfd_draw_disc(const vfd_view *view, vfd_dots x, vfd_dots y, vfd_dots radius, vfd_pen pen);

#endif
