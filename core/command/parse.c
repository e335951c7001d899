#include "command/decode.h"
#include "command/match.h"
#include "command/tracked.h"

enum { DOUBTS = VFD_CHANGES_PICTURE | VFD_CHANGES_MODES | VFD_USES_MEMORY | VFD_USES_EFFECTS };

static void add_cautiously(const vfd_setup *setup, const uint8_t *bytes, size_t length,
                           bool instruction, vfd_batch *batch) {
  int busy_us = vfd_table_of(setup)->cautious_us;
  for (size_t i = 0; i < length; i++) {
    unsigned flags =
        (i == 0 && instruction ? VFD_BYTE_INSTRUCTION : 0) | (i + 1 == length ? VFD_BYTE_LAST : 0);
    vfd_batch_add(batch, bytes[i], flags, busy_us);
  }
  batch->effects |= DOUBTS;
}

// The rules of a row rely on its ranges, but for a picture's coordinates, which the modules clip.
static bool is_understood(const vfd_match *match) {
  const vfd_command *command = match->call.command;
  vfd_error ignored;
  return command && match->owed == 0 &&
         (command->check == vfd_call_check_corners ||
          vfd_call_check_fields(&match->call, &ignored));
}

void vfd_match_add(const vfd_match *match, const uint8_t *bytes, vfd_batch *batch) {
  const vfd_call *call = &match->call;
  bytes += match->skipped;
  if (is_understood(match)) {
    size_t start = batch->length;
    for (size_t i = 0; i < match->length; i++)
      vfd_batch_add(batch, bytes[i], 0, 0);
    vfd_call_account(call, batch, start, match->header);
    return;
  }
  add_cautiously(call->setup, bytes, match->length, match->instruction, batch);
  // The end of scrolling text is a byte to come, not a count.
  if (call->command && !call->command->measure)
    call->modes->owed = match->owed;
  if (call->command && (call->command->effects & VFD_WRITES_STORE)) {
    batch->effects |= VFD_WRITES_STORE;
    batch->store_writes++;
  }
}

void vfd_command_parse(vfd_modes *modes, const vfd_setup *setup, const uint8_t *bytes,
                       size_t length, vfd_batch *batch) {
  size_t at = VFD_MIN(modes->owed, length);
  if (at > 0)
    add_cautiously(setup, bytes, at, false, batch);
  modes->owed -= at;
  while (at < length) {
    vfd_match match = vfd_match_raw(setup, modes, bytes + at, length - at);
    vfd_match_add(&match, bytes + at, batch);
    at += match.skipped + match.length;
  }
  batch->reply = (vfd_reply){0};
}
