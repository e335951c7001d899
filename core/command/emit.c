#include "command/emit.h"

#include "command/call.h"

enum { AREA_LETTER = 4 };

// The 7806's five area commands are one op, and differ in their letter.
static const vfd_command *command_of(const vfd_table *table, vfd_op op, const int *fields) {
  for (size_t i = 0; i < table->count; i++) {
    const vfd_command *command = &table->commands[i];
    if (command->op == op && command->emitted &&
        (op != VFD_OP_7806_AREA || command->fields[AREA_LETTER].fallback == fields[AREA_LETTER]))
      return command;
  }
  return NULL;
}

void vfd_emit(vfd_batch *batch, const vfd_setup *setup, vfd_op op, const int *fields,
              const uint8_t *data, size_t length) {
  const vfd_command *command = command_of(vfd_table_of(setup), op, fields);
  if (!command) {
    batch->failed = true;
    return;
  }
  vfd_call call = vfd_call_of(command, setup, NULL);
  call.data = data;
  call.length = length;
  // The caller gives whole bytes, where a row may have several fields in one.
  const int *bits = NULL;
  for (int i = 0, count = vfd_command_field_count(command); i < count; i++) {
    const vfd_field *field = &command->fields[i];
    if (!field->shared)
      bits = NULL;
    if (!vfd_field_is_given(field))
      continue;
    if (!bits)
      bits = fields++;
    call.values[i] = vfd_field_extract(field, *bits);
  }
  vfd_call_encode(&call, batch);
}
