#include "base/buffer.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void *vfd_grow(void *items, size_t *capacity, size_t needed, size_t item_size) {
  if (items && needed <= *capacity)
    return items;
  size_t larger = VFD_MAX(VFD_MAX(needed, 16), *capacity * 2);
  void *moved = reallocarray(items, larger, item_size);
  if (moved)
    *capacity = larger;
  return moved;
}

// Lengthens the buffer and returns the new part, or NULL.
static uint8_t *extend(vfd_buffer *buffer, size_t length) {
  uint8_t *bytes = vfd_grow(buffer->bytes, &buffer->capacity, buffer->length + length + 1, 1);
  if (!bytes) {
    buffer->failed = true;
    return NULL;
  }
  buffer->bytes = bytes;
  buffer->length += length;
  bytes[buffer->length] = 0;
  return bytes + buffer->length - length;
}

void vfd_buffer_add(vfd_buffer *buffer, const void *bytes, size_t length) {
  uint8_t *room = extend(buffer, length);
  if (room && length > 0)
    memcpy(room, bytes, length);
}

void vfd_buffer_add_byte(vfd_buffer *buffer, uint8_t byte) {
  vfd_buffer_add(buffer, &byte, 1);
}

void vfd_buffer_printf(vfd_buffer *buffer, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  int length = vsnprintf(NULL, 0, format, arguments);
  va_end(arguments);
  uint8_t *room = length < 0 ? NULL : extend(buffer, (size_t)length);
  if (!room)
    return;
  va_start(arguments, format);
  vsnprintf((char *)room, (size_t)length + 1, format, arguments);
  va_end(arguments);
}

void vfd_buffer_free(vfd_buffer *buffer) {
  free(buffer->bytes);
  *buffer = (vfd_buffer){0};
}
