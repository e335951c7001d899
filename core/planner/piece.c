// Single pieces of a cover, and the limits that the rules put on them.
#include "planner/cover.h"

void vfd_piece_strike(const vfd_piece *piece, vfd_column *dots) {
  vfd_box box = piece->box;
  if (piece->stroke != VFD_SET_OUTLINE && piece->stroke != VFD_CLEAR_OUTLINE) {
    vfd_dots_clear(dots, box);
    return;
  }
  vfd_dots_clear(dots, (vfd_box){box.left, box.top, box.right, box.top + 1});
  vfd_dots_clear(dots, (vfd_box){box.left, box.bottom - 1, box.right, box.bottom});
  dots[box.left] &= ~vfd_box_rows(box);
  dots[box.right - 1] &= ~vfd_box_rows(box);
}

int vfd_piece_price(const vfd_task *task, vfd_stroke stroke, vfd_box box) {
  const vfd_tariff *tariff = task->tariff;
  int price = tariff->stroke[stroke] + vfd_tariff_edge(tariff, box.left) +
              vfd_tariff_edge(tariff, box.right - 1) + vfd_tariff_edge(tariff, box.top) +
              vfd_tariff_edge(tariff, box.bottom - 1);
  if (stroke != VFD_IMAGE)
    return price;
  int columns_a_command = tariff->rules.most_data / vfd_box_stride(box);
  price += (vfd_box_width(box) - 1) / columns_a_command * tariff->stroke[VFD_IMAGE];
  if (tariff->plain_data)
    return price + vfd_box_bytes(box) * VFD_BYTE_PRICE;
  for (int x = box.left; x < box.right && price < VFD_IMPOSSIBLE; x++)
    price += vfd_tariff_column(tariff, task->wanted[x], box);
  return price;
}

vfd_box vfd_image_first_part(const vfd_task *task, vfd_box image, int most_data) {
  const vfd_tariff *tariff = task->tariff;
  vfd_box part = image;
  part.right = image.left;
  int data = 0;
  for (int x = image.left; x < image.right; x++) {
    uint8_t byte = vfd_column_byte(task->wanted[x] & vfd_box_rows(image), image.top);
    data += vfd_box_stride(image) + (tariff->rules.data[byte] == VFD_DOUBLED);
    if (data > most_data && part.right > part.left)
      break;
    if (x + 1 == image.right || (!vfd_tariff_bars(tariff, x) && !vfd_tariff_bars(tariff, x + 1)))
      part.right = x + 1;
  }
  return part;
}

// A barred column or row is drawn only by a stroke that takes in its neighbours on both sides.
void vfd_lock_unreachable(const vfd_tariff *tariff, vfd_column *locked, int width, int height) {
  for (int x = 1; x < width; x++)
    if (vfd_tariff_bars(tariff, x))
      locked[x] |= locked[x - 1];
  for (int x = width - 2; x >= 0; x--)
    if (vfd_tariff_bars(tariff, x))
      locked[x] |= locked[x + 1];

  vfd_column barred_rows = 0;
  for (int y = 0; y < height; y++)
    barred_rows |= vfd_tariff_bars(tariff, y) ? vfd_row(y) : 0;
  bool bytes_only = tariff->rules.strokes == VFD_STROKE_BIT(VFD_IMAGE);
  for (int x = 0; x < width; x++) {
    locked[x] |= (locked[x] << 1 | locked[x] >> 1) & barred_rows;
    for (int y = 0; bytes_only && y < height; y += VFD_BYTE_ROWS)
      if (vfd_column_byte(locked[x], y))
        locked[x] |= vfd_rows(y, y + VFD_BYTE_ROWS);
  }
}
