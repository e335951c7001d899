// The orientation that cameras note beside a picture, which they store as the sensor saw it.
#include "canvas/reader.h"

#include <string.h>

enum { ENTRY_SIZE = 12, VALUE_IN_ENTRY = 8, ORIENTATION_TAG = 0x0112 };

typedef struct {
  const uint8_t *bytes;
  size_t length;
} tiff;

// 0 if it lies beyond the end.
static uint32_t number_at(tiff data, uint64_t offset, int size) {
  uint32_t number = 0;
  for (int i = 0; i < size && offset + size <= data.length; i++)
    number = number << 8 | data.bytes[offset + (data.bytes[0] == 'M' ? i : size - 1 - i)];
  return number;
}

void vfd_exif_turn(const uint8_t *segment, size_t length, vfd_turn *turn) {
  static const char signature[] = "Exif\0";
  static const vfd_turn turns[] = {
      [2] = {.mirror = true},
      [3] = {.mirror = true, .flip = true},
      [4] = {.flip = true},
      [5] = {.transpose = true},
      [6] = {.flip = true, .transpose = true},
      [7] = {.mirror = true, .flip = true, .transpose = true},
      [8] = {.mirror = true, .transpose = true},
  };
  if (length < sizeof signature || memcmp(segment, signature, sizeof signature) != 0)
    return;
  tiff data = {segment + sizeof signature, length - sizeof signature};
  uint64_t directory = number_at(data, 4, 4), entry = directory + 2;
  for (uint32_t left = number_at(data, directory, 2); left > 0 && entry < data.length;
       left--, entry += ENTRY_SIZE) {
    uint32_t value = number_at(data, entry + VALUE_IN_ENTRY, 2);
    if (number_at(data, entry, 2) == ORIENTATION_TAG && value < VFD_COUNT(turns))
      *turn = turns[value];
  }
}
