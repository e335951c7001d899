// What an emulator tells its owner: warnings, commands and state.
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "emulator/machine.h"

void vfd_warn(vfd_emulator *emulator, const char *format, ...) {
  if (emulator->warning_count == VFD_MOST_WARNINGS)
    return;
  char message[160];
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(message, sizeof message, format, arguments);
  va_end(arguments);
  for (size_t i = 0; i < emulator->warning_count; i++)
    if (strcmp(emulator->warnings[i], message) == 0)
      return;
  bool is_last = emulator->warning_count + 1 == VFD_MOST_WARNINGS;
  char *kept = strdup(is_last ? "further warnings are left out" : message);
  if (!kept)
    return;
  emulator->warnings[emulator->warning_count++] = kept;
  if (emulator->listener.warning)
    emulator->listener.warning(emulator->listener.context, kept);
}

void vfd_warn_open(vfd_emulator *emulator, const char *point) {
  vfd_warn(emulator, "open point: %s", point);
}

const char *vfd_emulator_warning(const vfd_emulator *emulator, size_t index) {
  return index < emulator->warning_count ? emulator->warnings[index] : NULL;
}

void vfd_note_command(vfd_emulator *emulator, const uint8_t *bytes, size_t length,
                      bool instruction) {
  if (emulator->in_macro)
    return;
  emulator->counts.commands++;
  emulator->last_command.length = 0;
  vfd_buffer_add(&emulator->last_command, bytes, length);
  if (emulator->listener.command)
    emulator->listener.command(emulator->listener.context, bytes, length, instruction);
}

const vfd_buffer *vfd_emulator_last_command(const vfd_emulator *emulator) {
  return &emulator->last_command;
}

void vfd_tell_number(const vfd_witness *witness, const char *name, int64_t number) {
  witness->tell(witness->context, &(vfd_fact){VFD_FACT_NUMBER, name, number, NULL});
}

void vfd_tell_flag(const vfd_witness *witness, const char *name, bool flag) {
  witness->tell(witness->context, &(vfd_fact){VFD_FACT_FLAG, name, flag, NULL});
}

void vfd_tell_bytes(const vfd_witness *witness, const char *name, const void *bytes,
                    size_t length) {
  witness->tell(witness->context, &(vfd_fact){VFD_FACT_BYTES, name, (int64_t)length, bytes});
}

void vfd_tell_word(const vfd_witness *witness, const char *name, const char *word) {
  vfd_tell_bytes(witness, name, word, strlen(word));
}

void vfd_tell_group(const vfd_witness *witness, const char *name) {
  witness->tell(witness->context, &(vfd_fact){VFD_FACT_GROUP, name, 0, NULL});
}

void vfd_tell_end(const vfd_witness *witness) {
  witness->tell(witness->context, &(vfd_fact){VFD_FACT_END, NULL, 0, NULL});
}

void vfd_tell_rect(const vfd_witness *witness, vfd_rect rect) {
  vfd_tell_number(witness, "x", rect.x);
  vfd_tell_number(witness, "y", rect.y);
  vfd_tell_number(witness, "width", rect.width);
  vfd_tell_number(witness, "height", rect.height);
}

void vfd_tell_port(const vfd_witness *witness, vfd_io_port port, uint8_t pins) {
  vfd_tell_number(witness, "inputs", port.inputs);
  vfd_tell_number(witness, "levels", vfd_io_levels(port, pins));
}

void vfd_tell_cursor(const vfd_witness *witness, int x, int y, bool shown) {
  vfd_tell_group(witness, "cursor");
  vfd_tell_number(witness, "x", x);
  vfd_tell_number(witness, "y", y);
  vfd_tell_flag(witness, "shown", shown);
  vfd_tell_end(witness);
}
