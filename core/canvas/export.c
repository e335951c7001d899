#include "canvas/export.h"

#include <stdio.h>
#include <string.h>

size_t vfd_export_text(const vfd_canvas *canvas, char *out) {
  for (int y = 0; out && y < canvas->height; y++) {
    if (y > 0)
      *out++ = '\n';
    for (int x = 0; x < canvas->width; x++)
      *out++ = vfd_canvas_get(canvas, x, y) ? '#' : '.';
  }
  return canvas->height > 0 ? (size_t)(canvas->width + 1) * canvas->height - 1 : 0;
}

size_t vfd_export_pbm(const vfd_canvas *canvas, char *out) {
  char header[32];
  size_t header_length =
      snprintf(header, sizeof header, "P4\n%d %d\n", canvas->width, canvas->height);
  size_t row_length = (canvas->width + 7) / 8, length = header_length + row_length * canvas->height;
  if (!out)
    return length;
  memset(out, 0, length);
  memcpy(out, header, header_length);
  uint8_t *row = (uint8_t *)out + header_length;
  for (int y = 0; y < canvas->height; y++, row += row_length)
    for (int x = 0; x < canvas->width; x++)
      row[x / 8] |= vfd_canvas_get(canvas, x, y) << (7 - x % 8);
  return length;
}
