#include "link/limits.h"
#include "planner/dialect.h"

enum { PREFIX = 0x0F, READ_DATA = 0xFE, READ_STATUS = 0xFF };

static void describe(const vfd_writer *writer, vfd_rules *rules) {
  rules->strokes = VFD_ALL_STROKES & ~VFD_STROKE_BIT(VFD_SET_DOT) & ~VFD_STROKE_BIT(VFD_CLEAR_DOT);
  // The sources disagree on the order of several bands; within one, V and v mean the same.
  rules->most_rows = VFD_BYTE_ROWS;
  rules->most_data = VFD_7806_MOST_DATA;
  if (!vfd_setup_uses_prefix(writer->setup))
    return;
  if (writer->setup->data_0f == VFD_0F_DOUBLED)
    rules->data[PREFIX] = rules->coordinate[PREFIX] = VFD_DOUBLED;
  if (writer->setup->data_0f == VFD_0F_PREFIX) {
    static const uint8_t barred[] = {PREFIX, READ_DATA, READ_STATUS};
    for (size_t i = 0; i < VFD_COUNT(barred); i++)
      rules->data[barred[i]] = rules->coordinate[barred[i]] = VFD_BARRED;
  }
}

static void draw(vfd_writer *writer, vfd_stroke stroke, vfd_box box, const uint8_t *data) {
  static const char letters[VFD_STROKE_COUNT] = {
      [VFD_INVERT] = 'I',      [VFD_FILL] = 'F',          [VFD_CLEAR] = 'C',
      [VFD_SET_OUTLINE] = 'O', [VFD_CLEAR_OUTLINE] = 'o', [VFD_IMAGE] = 'V'};
  int fields[] = {box.left, box.top, box.right - 1, box.bottom - 1, letters[stroke]};
  if (stroke == VFD_IMAGE)
    vfd_emit(writer->batch, writer->setup, VFD_OP_7806_IMAGE, fields, data, vfd_box_bytes(box));
  else
    vfd_emit(writer->batch, writer->setup, VFD_OP_7806_AREA, fields, NULL, 0);
}

const vfd_dialect vfd_dialect_7806 = {describe, draw, NULL};
