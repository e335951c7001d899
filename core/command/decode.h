// From bytes back to the rows of the command tables.
#ifndef VFD_COMMAND_DECODE_H
#define VFD_COMMAND_DECODE_H

#include "base/buffer.h"
#include "command/modes.h"

// Adds a script's raw bytes, unchanged, with the flags, busy times and effects of the commands
// that they spell, and keeps `modes` up to date. On a 7806, 0F marks the next byte as an
// instruction. What is unknown or cut short gets cautious busy times and every effect that makes
// the display doubt its copy of the module. No reply is asked for.
// `bytes` must begin with those that vfd_modes_unfinished counts, which are not added again.
void vfd_command_parse(vfd_modes *modes, const vfd_setup *setup, const uint8_t *bytes,
                       size_t length, vfd_batch *batch);

// Adds one line of printable ASCII, with no line end, for one whole command or a run of
// characters: its method's name and its arguments. `flags` are the first byte's in a batch.
void vfd_command_describe(const vfd_setup *setup, const uint8_t *bytes, size_t length,
                          unsigned flags, vfd_buffer *line);

// Describes raw bytes as vfd_command_parse reads them, in lines that each end with a line feed.
void vfd_command_list(const vfd_setup *setup, const uint8_t *bytes, size_t length,
                      vfd_buffer *lines);

#endif
