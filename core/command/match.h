// Finds the row that some bytes spell.
#ifndef VFD_COMMAND_MATCH_H
#define VFD_COMMAND_MATCH_H

#include "command/call.h"

typedef struct {
  vfd_call call;  // Its row is NULL if the bytes are unknown, or stop before the data.
  size_t skipped; // 1 for a 7806's prefix.
  size_t header;  // After that, the bytes of the code and the fields,
  size_t length;  // and all the bytes that it takes.
  bool cut_short; // More of it is to come.
  bool instruction;
} vfd_match;

// The first command of `length` bytes, at least 1. `instruction` is the first byte's RS on a 7806.
vfd_match vfd_match_command(const vfd_setup *setup, vfd_modes *modes, const uint8_t *bytes,
                            size_t length, bool instruction);

// The same where a 7806's instructions have their prefix.
vfd_match vfd_match_raw(const vfd_setup *setup, vfd_modes *modes, const uint8_t *bytes,
                        size_t length);

// Whether a prefix with nothing after it can go out as it is. If not, it waits for its instruction.
static inline bool vfd_sends_lone_prefix(const vfd_setup *setup) {
  return vfd_setup_uses_prefix(setup) && setup->data_0f != VFD_0F_DOUBLED;
}

// Adds the bytes from which vfd_match_raw made the match, as vfd_command_parse does, but for the
// first `sent`.
void vfd_match_add(const vfd_match *match, const uint8_t *bytes, size_t sent, vfd_batch *batch);

#endif
