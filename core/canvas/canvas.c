#include "canvas/canvas.h"

#include <stdlib.h>
#include <string.h>

static size_t size_of(const vfd_canvas *canvas) {
  return (size_t)canvas->width * canvas->stride;
}

vfd_canvas *vfd_canvas_new(int width, int height) {
  int stride = (height + 7) / 8;
  vfd_canvas *canvas = calloc(1, sizeof *canvas + (size_t)width * stride);
  if (canvas)
    *canvas = (vfd_canvas){
        .width = width, .height = height, .stride = stride, .dots = (uint8_t *)(canvas + 1)};
  return canvas;
}

void vfd_canvas_free(vfd_canvas *canvas) {
  free(canvas);
}

void vfd_canvas_copy(vfd_canvas *to, const vfd_canvas *from) {
  memcpy(to->dots, from->dots, size_of(to));
}

bool vfd_canvas_equal(const vfd_canvas *a, const vfd_canvas *b) {
  return memcmp(a->dots, b->dots, size_of(a)) == 0;
}

void vfd_canvas_clear(vfd_canvas *canvas) {
  memset(canvas->dots, 0, size_of(canvas));
}
