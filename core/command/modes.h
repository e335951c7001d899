// What a script's commands have selected, as far as later commands depend on it: the font and
// character table for text, the window, user set-up mode, the names of macros.
#ifndef VFD_COMMAND_MODES_H
#define VFD_COMMAND_MODES_H

#include "command/batch.h"
#include "model/setup.h"

typedef struct vfd_modes vfd_modes;

// As after power-on. NULL when memory runs out.
vfd_modes *vfd_modes_new(const vfd_model *model);
void vfd_modes_free(vfd_modes *modes);

// Adds the commands that take a module from its reset state to these modes, so far as they are
// settings that a script chose (fonts, tables, windows, ports). Adds nothing if it
// chose none, and never anything that draws or that writes EEPROM or flash.
void vfd_modes_restore(const vfd_modes *modes, const vfd_setup *setup, vfd_batch *batch);

// Takes note that the library has sent commands of its own, such as a plan. These may have changed
// the write mode, window, reverse or mixture, which the script's next drawing command puts back.
void vfd_modes_overdrawn(vfd_modes *modes);

// How many of the last raw bytes are a command whose end is still to come.
size_t vfd_modes_unfinished(const vfd_modes *modes);

// K610: how many bytes of macros were stored, each of which can lengthen the start-up by 9 ms.
size_t vfd_modes_macro_bytes(const vfd_modes *modes);

#endif
