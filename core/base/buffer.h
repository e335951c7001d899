// A growing run of bytes. A zeroed buffer is empty.
#ifndef VFD_BASE_BUFFER_H
#define VFD_BASE_BUFFER_H

#include "base/common.h"

typedef struct {
  uint8_t *bytes; // Followed by a NUL once anything was added.
  size_t length, capacity;
  bool failed; // Memory ran out and something was left off: check once, at the end.
} vfd_buffer;

void vfd_buffer_add(vfd_buffer *buffer, const void *bytes, size_t length);
void vfd_buffer_add_byte(vfd_buffer *buffer, uint8_t byte);
void vfd_buffer_printf(vfd_buffer *buffer, const char *format, ...) VFD_PRINTF(2, 3);
void vfd_buffer_free(vfd_buffer *buffer);

// Makes room for `needed` items in an array from malloc. Returns the array, which may have moved,
// or NULL with the old one untouched.
void *vfd_grow(void *items, size_t *capacity, size_t needed, size_t item_size);

#endif
