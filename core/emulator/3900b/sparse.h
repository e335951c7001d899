// RAM or flash that takes up room only as far as it has been written.
#ifndef VFD_EMULATOR_3900B_SPARSE_H
#define VFD_EMULATOR_3900B_SPARSE_H

#include "base/buffer.h"

typedef struct {
  vfd_buffer written;
  uint8_t blank; // What the rest holds.
} vfd_sparse;

static inline uint8_t vfd_sparse_get(const vfd_sparse *memory, int64_t address) {
  return address < (int64_t)memory->written.length ? memory->written.bytes[address] : memory->blank;
}

// `bytes` must not lie in the same memory. Does nothing when the host's memory runs out.
void vfd_sparse_put(vfd_sparse *memory, size_t address, const uint8_t *bytes, size_t length);
// Blanks the block of this size in which the address lies.
void vfd_sparse_erase(vfd_sparse *memory, size_t address, size_t block_size);

#endif
