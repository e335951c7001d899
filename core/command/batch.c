#include "command/batch.h"

#include <stdlib.h>

#include "base/buffer.h"

void vfd_batch_add(vfd_batch *batch, uint8_t value, uint16_t flags, uint32_t busy_us) {
  if (batch->length == batch->capacity) {
    vfd_byte *bytes = vfd_grow(batch->bytes, &batch->capacity, batch->length + 1, sizeof *bytes);
    if (!bytes) {
      batch->failed = true;
      return;
    }
    batch->bytes = bytes;
  }
  batch->bytes[batch->length++] = (vfd_byte){value, flags, busy_us};
}

void vfd_batch_append(vfd_batch *batch, const vfd_batch *other) {
  for (size_t i = 0; i < other->length; i++)
    vfd_batch_add(batch, other->bytes[i].value, other->bytes[i].flags, other->bytes[i].busy_us);
  batch->failed |= other->failed;
  batch->effects |= other->effects;
  batch->store_writes += other->store_writes;
  batch->reply = other->reply;
  if (other->effects & VFD_SETS_BRIGHTNESS)
    batch->brightness = other->brightness;
  if (other->effects & VFD_SETS_POWER)
    batch->power = other->power;
  if (other->effects & VFD_SETS_LINE) {
    batch->baud = other->baud;
    batch->parity = other->parity;
  }
}

void vfd_batch_join(vfd_batch *batch) {
  if (batch->length > 0)
    batch->bytes[batch->length - 1].flags |= VFD_BYTE_JOINED;
}

void vfd_batch_clear(vfd_batch *batch) {
  *batch = (vfd_batch){.bytes = batch->bytes, .capacity = batch->capacity};
}

void vfd_batch_free(vfd_batch *batch) {
  free(batch->bytes);
  *batch = (vfd_batch){0};
}
