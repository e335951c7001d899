// Macros by name or number, with all the commands that storing one takes.
#ifndef VFD_COMMAND_MACRO_H
#define VFD_COMMAND_MACRO_H

#include "command/call.h"

#define VFD_POWER_ON_MACRO "power_on"

enum { VFD_ANY_MACRO = -1 };

typedef struct {
  const char *name;    // "" for none. Shorter than VFD_MACRO_NAME_SIZE.
  int number;          // Or VFD_ANY_MACRO, for the one that has the name, or else a free one.
  int interval, pause; // 3900B, in ticks: the pace of a start at power-on.
} vfd_macro_place;

// False, with the reason, unless the module has macros.
bool vfd_macro_available(const vfd_setup *setup, vfd_error *error);

int vfd_macro_last_number(const vfd_model *model);
size_t vfd_macro_most_bytes(const vfd_model *model);

// The number of the macro that was stored under the name through these modes, or VFD_ANY_MACRO.
int vfd_macro_number(const vfd_modes *modes, const char *name);

// Adds the commands that store the body, or delete the macro if that is empty. After a refusal,
// drop the batch and the modes.
bool vfd_macro_store(vfd_modes *modes, const vfd_setup *setup, vfd_macro_place place,
                     const uint8_t *body, size_t length, vfd_batch *batch, vfd_error *error);

// The row that runs a macro. Its first field is the number.
const vfd_command *vfd_macro_runner(const vfd_setup *setup);

#endif
