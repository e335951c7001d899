// Any bytes, at any times, to any 3900B in any setup.
#include "emulator_driver.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  fuzz_emulator(VFD_3900B, data, size);
  return 0;
}
