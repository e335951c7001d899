// Drawing as the modules do it. The canvas's own drawing is not used, so the two check each other.
#ifndef VFD_EMULATOR_DOTS_H
#define VFD_EMULATOR_DOTS_H

#include "canvas/canvas.h"

typedef enum { VFD_MIX_REPLACE, VFD_MIX_OR, VFD_MIX_AND, VFD_MIX_XOR } vfd_mix;

extern const char *const vfd_mix_names[];

// Where and how dots are written. `clip` lies inside the canvas.
typedef struct {
  vfd_canvas *canvas;
  vfd_rect clip;
  vfd_mix mix;
} vfd_stylus;

// How the bytes of an image lie in its area.
typedef struct {
  bool upright;   // A byte is 8 dots down with bit 7 on top, not 8 across with bit 7 at the left.
  bool downwards; // The next byte lies below, not to the right.
} vfd_byte_order;

vfd_rect vfd_dots_overlap(vfd_rect a, vfd_rect b);
// Corners are inclusive. Reversed ones give a size of 0 or less.
vfd_rect vfd_dots_between(int left, int top, int right, int bottom);
// For the whole canvas.
vfd_stylus vfd_stylus_on(vfd_canvas *canvas, vfd_mix mix);

// The top `count` bits, up to 8, downwards from x, y.
void vfd_dots_down(const vfd_stylus *stylus, int x, int y, uint8_t bits, int count);
void vfd_dots_set(const vfd_stylus *stylus, int x, int y, bool lit);
// These return how many dots they touched.
int vfd_dots_fill(const vfd_stylus *stylus, vfd_rect area, bool lit);
int vfd_dots_outline(const vfd_stylus *stylus, vfd_rect area, bool lit);
int vfd_dots_line(const vfd_stylus *stylus, int x1, int y1, int x2, int y2, bool lit);
void vfd_dots_invert(vfd_canvas *canvas, vfd_rect area);

// How many bytes cover the area, and the writing of one of them. Spare bits are masked.
int vfd_dots_image_size(vfd_rect area, vfd_byte_order order);
void vfd_dots_image_byte(const vfd_stylus *stylus, vfd_rect area, vfd_byte_order order, int index,
                         uint8_t byte);

#endif
