// The reader of a JPEG's orientation.
#include <stdlib.h>
#include <string.h>

#include "canvas/reader.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  vfd_turn turn = {0};
  vfd_exif_turn(data, size, &turn);
  if ((turn.mirror || turn.flip || turn.transpose) && memcmp(data, "Exif", strlen("Exif")) != 0)
    abort();
  return 0;
}
