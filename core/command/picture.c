#include "command/picture.h"

static int bytes_across(vfd_layout layout) {
  return layout.vertical_bytes ? layout.width : (layout.width + 7) / 8;
}

static int bytes_down(vfd_layout layout) {
  return layout.vertical_bytes ? (layout.height + 7) / 8 : layout.height;
}

size_t vfd_layout_size(vfd_layout layout) {
  return (size_t)bytes_across(layout) * (size_t)bytes_down(layout);
}

static uint8_t byte_at(vfd_layout layout, const vfd_canvas *picture, int across, int down) {
  uint8_t byte = 0;
  for (int bit = 0; bit < 8; bit++) {
    int x = layout.vertical_bytes ? across : 8 * across + bit;
    int y = layout.vertical_bytes ? 8 * down + bit : down;
    byte = byte << 1 | vfd_canvas_get(picture, x - layout.margin, y);
  }
  return byte;
}

bool vfd_layout_pack(vfd_layout layout, const vfd_canvas *picture, vfd_buffer *data,
                     vfd_error *error) {
  layout.width = layout.width ? layout.width : picture->width;
  layout.height = layout.height ? layout.height : picture->height;
  if (picture->width > layout.width - layout.margin || picture->height > layout.height)
    return vfd_fail(error, VFD_MISUSE, "image must be at most %dx%d dots here, not %dx%d",
                    layout.width - layout.margin, layout.height, picture->width, picture->height);
  int across = bytes_across(layout);
  int down = bytes_down(layout);
  for (int i = 0; i < across * down; i++)
    vfd_buffer_add_byte(data, layout.vertical_movement
                                  ? byte_at(layout, picture, i / down, i % down)
                                  : byte_at(layout, picture, i % across, i / across));
  return true;
}
