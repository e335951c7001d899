// The 3900B in Graphic DMA mode, which has nothing but writes to display memory.
#include "link/limits.h"
#include "planner/dialect.h"

enum { VIEW_START };

static void describe(const vfd_writer *writer, vfd_rules *rules) {
  (void)writer;
  rules->strokes = VFD_STROKE_BIT(VFD_IMAGE);
  rules->most_rows = VFD_PANE_ROWS;
  rules->most_data = VFD_3900B_MOST_DATA;
  rules->whole_bytes = rules->aligned = true;
}

static void draw(vfd_writer *writer, vfd_stroke stroke, vfd_box box, const uint8_t *data) {
  (void)stroke;
  vfd_writer_mode(writer, VIEW_START, VFD_OP_DMA_VIEW_START, 0);
  int stride = writer->setup->model->height / VFD_BYTE_ROWS;
  int fields[] = {box.left * stride + (writer->top + box.top) / VFD_BYTE_ROWS, vfd_box_width(box),
                  vfd_box_stride(box)};
  vfd_op op = vfd_box_stride(box) == stride ? VFD_OP_DMA_LINEAR_WRITE : VFD_OP_DMA_BOX_WRITE;
  vfd_emit(writer->batch, writer->setup, op, fields, data, vfd_box_bytes(box));
}

const vfd_dialect vfd_dialect_dma = {describe, draw, NULL};
