// From the encodings that text is saved in to UTF-8.
#ifndef VFD_SYSTEM_RECODE_H
#define VFD_SYSTEM_RECODE_H

#include "base/error.h"

// Room for this many bytes of UTF-8 for each byte of input is enough.
enum { VFD_RECODE_GROWTH = 4 };

typedef struct {
  const char *input; // What is left afterwards is the start of a character.
  size_t input_left;
  char *output;
  size_t output_left;
} vfd_recoding;

// Moves through both buffers. `encoding` is a name that iconv knows, of an encoding without shift
// states. What it does not allow becomes U+FFFD.
bool vfd_recode(const char *encoding, vfd_recoding *text, vfd_error *error);

#endif
