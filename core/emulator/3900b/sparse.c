#include "emulator/3900b/sparse.h"

#include <string.h>

void vfd_sparse_put(vfd_sparse *memory, size_t address, const uint8_t *bytes, size_t length) {
  vfd_buffer *written = &memory->written;
  size_t end = address + length;
  uint8_t *room = vfd_grow(written->bytes, &written->capacity, end, 1);
  if (!room)
    return;
  if (address > written->length)
    memset(room + written->length, memory->blank, address - written->length);
  memcpy(room + address, bytes, length);
  written->bytes = room;
  written->length = VFD_MAX(written->length, end);
}

void vfd_sparse_erase(vfd_sparse *memory, size_t address, size_t block_size) {
  size_t start = address - address % block_size, length = memory->written.length;
  if (start < length)
    memset(memory->written.bytes + start, memory->blank, VFD_MIN(block_size, length - start));
}
