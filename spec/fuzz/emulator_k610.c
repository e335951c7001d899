// Any bytes, at any times, to any K610 in any setup.
#include "emulator_driver.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  fuzz_emulator(VFD_K610, data, size);
  return 0;
}
