// From a row and its values to a batch.
#ifndef VFD_COMMAND_CALL_H
#define VFD_COMMAND_CALL_H

#include "command/table.h"

// A call with every option at its fallback.
vfd_call vfd_call_of(const vfd_command *command, const vfd_setup *setup, vfd_modes *modes);

// Fills in the fields that no caller gives.
void vfd_call_fill(vfd_call *call);

// Adds the call's bytes with their busy times, effects and reply, and brings its modes up to date.
// Nothing is checked.
void vfd_call_encode(vfd_call *call, vfd_batch *batch);

// The same for a call whose bytes are the batch's from `start` on, the first `header` of them its
// code and fields.
void vfd_call_account(const vfd_call *call, vfd_batch *batch, size_t start, size_t header);

// False, naming what is lacking, unless the model, interface and mode have the call's row.
bool vfd_call_available(const vfd_call *call, vfd_error *error);

// Checks a script's call and encodes it. After a refusal, drop the batch and the modes.
bool vfd_call_add(vfd_call *call, vfd_batch *batch, vfd_error *error);

// False unless each field that a caller gives is within its range on the model.
bool vfd_call_check_fields(const vfd_call *call, vfd_error *error);

// A row's `check` for x1, y1, x2 and y2 as its first fields.
bool vfd_call_check_corners(const vfd_call *call, vfd_error *error);

#endif
