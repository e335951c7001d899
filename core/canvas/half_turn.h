// For a module that is mounted upside down.
#ifndef VFD_CANVAS_HALF_TURN_H
#define VFD_CANVAS_HALF_TURN_H

#include "canvas/canvas.h"

// Copies a picture to another canvas of its size, turned by 180 degrees.
void vfd_canvas_half_turn(vfd_canvas *to, const vfd_canvas *from);

#endif
