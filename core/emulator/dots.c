#include "emulator/dots.h"

#include <stdlib.h>

const char *const vfd_mix_names[] = {"overwrite", "or", "and", "xor"};

vfd_rect vfd_dots_overlap(vfd_rect a, vfd_rect b) {
  int x = VFD_MAX(a.x, b.x), y = VFD_MAX(a.y, b.y);
  int width = VFD_MIN(a.x + a.width, b.x + b.width) - x;
  int height = VFD_MIN(a.y + a.height, b.y + b.height) - y;
  return width > 0 && height > 0 ? (vfd_rect){x, y, width, height} : (vfd_rect){0};
}

vfd_rect vfd_dots_between(int left, int top, int right, int bottom) {
  return (vfd_rect){left, top, right - left + 1, bottom - top + 1};
}

vfd_stylus vfd_stylus_on(vfd_canvas *canvas, vfd_mix mix) {
  return (vfd_stylus){canvas, {0, 0, canvas->width, canvas->height}, mix};
}

static inline void mix_into(uint8_t *byte, uint8_t bits, uint8_t mask, vfd_mix mix) {
  if (mix == VFD_MIX_REPLACE || mix == VFD_MIX_AND)
    *byte &= bits | ~mask;
  if (mix == VFD_MIX_REPLACE || mix == VFD_MIX_OR)
    *byte |= bits & mask;
  if (mix == VFD_MIX_XOR)
    *byte ^= bits & mask;
}

void vfd_dots_down(const vfd_stylus *stylus, int x, int y, uint8_t bits, int count) {
  const vfd_rect *clip = &stylus->clip;
  int top = VFD_MAX(y, clip->y), end = VFD_MIN(y + count, clip->y + clip->height);
  if (x < clip->x || x >= clip->x + clip->width || top >= end)
    return;
  // As 16 bits, which reach into the byte below.
  unsigned dots = (unsigned)(uint8_t)(bits << (top - y)) << (8 - top % 8);
  unsigned mask = (0xFF00U >> (end - top) & 0xFF) << (8 - top % 8);
  uint8_t *byte = &stylus->canvas->dots[x * stylus->canvas->stride + top / 8];
  mix_into(byte, dots >> 8, mask >> 8, stylus->mix);
  if (mask & 0xFF)
    mix_into(byte + 1, dots, mask, stylus->mix);
}

void vfd_dots_set(const vfd_stylus *stylus, int x, int y, bool lit) {
  vfd_dots_down(stylus, x, y, lit ? 0x80 : 0, 1);
}

int vfd_dots_fill(const vfd_stylus *stylus, vfd_rect area, bool lit) {
  area = vfd_dots_overlap(area, stylus->clip);
  int stride = stylus->canvas->stride, end = area.y + area.height;
  for (int y = area.y; y < end; y += 8 - y % 8) {
    uint8_t mask = 0xFF >> y % 8 & 0xFF00 >> VFD_MIN(8, end - y / 8 * 8);
    uint8_t *row = &stylus->canvas->dots[area.x * stride + y / 8];
    for (int x = 0; x < area.width; x++)
      mix_into(&row[x * stride], lit ? 0xFF : 0, mask, stylus->mix);
  }
  return area.width * area.height;
}

int vfd_dots_outline(const vfd_stylus *stylus, vfd_rect area, bool lit) {
  // No dot is written twice, which XOR would show.
  if (area.width <= 2 || area.height <= 2)
    return vfd_dots_fill(stylus, area, lit);
  int right = area.x + area.width - 1, bottom = area.y + area.height - 1;
  return vfd_dots_fill(stylus, (vfd_rect){area.x, area.y, area.width, 1}, lit) +
         vfd_dots_fill(stylus, (vfd_rect){area.x, bottom, area.width, 1}, lit) +
         vfd_dots_fill(stylus, (vfd_rect){area.x, area.y + 1, 1, area.height - 2}, lit) +
         vfd_dots_fill(stylus, (vfd_rect){right, area.y + 1, 1, area.height - 2}, lit);
}

// The whole number nearest to distance * step / steps.
static int share(int distance, int step, int steps) {
  int size = steps == 0 ? 0 : (2 * abs(distance) * step + steps) / (2 * steps);
  return distance < 0 ? -size : size;
}

int vfd_dots_line(const vfd_stylus *stylus, int x1, int y1, int x2, int y2, bool lit) {
  int steps = VFD_MAX(abs(x2 - x1), abs(y2 - y1));
  for (int i = 0; i <= steps; i++)
    vfd_dots_set(stylus, x1 + share(x2 - x1, i, steps), y1 + share(y2 - y1, i, steps), lit);
  return steps + 1;
}

void vfd_dots_invert(vfd_canvas *canvas, vfd_rect area) {
  vfd_stylus stylus = vfd_stylus_on(canvas, VFD_MIX_XOR);
  vfd_dots_fill(&stylus, area, true);
}

static int bytes_across(vfd_rect area, vfd_byte_order order) {
  return order.upright ? area.width : (area.width + 7) / 8;
}

static int bytes_down(vfd_rect area, vfd_byte_order order) {
  return order.upright ? (area.height + 7) / 8 : area.height;
}

int vfd_dots_image_size(vfd_rect area, vfd_byte_order order) {
  return bytes_across(area, order) * bytes_down(area, order);
}

void vfd_dots_image_byte(const vfd_stylus *stylus, vfd_rect area, vfd_byte_order order, int index,
                         uint8_t byte) {
  int across = bytes_across(area, order), down = bytes_down(area, order);
  int column = order.downwards ? index / down : index % across;
  int row = order.downwards ? index % down : index / across;
  if (order.upright) {
    int count = VFD_MIN(8, area.height - 8 * row);
    vfd_dots_down(stylus, area.x + column, area.y + 8 * row, byte, count);
    return;
  }
  for (int bit = 0; bit < 8 && 8 * column + bit < area.width; bit++)
    vfd_dots_set(stylus, area.x + 8 * column + bit, area.y + row, byte & 0x80 >> bit);
}
