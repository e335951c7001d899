// The commands with which each family is recovered, reset, dimmed and switched off. None of them
// writes EEPROM or flash, whatever state it finds the module in.
#ifndef VFD_DISPLAY_CONTROLS_H
#define VFD_DISPLAY_CONTROLS_H

#include "command/batch.h"
#include "command/modes.h"
#include "model/setup.h"

// Brightness and power, in the module's own steps.
typedef struct {
  int level;
  bool on;
} vfd_light;

vfd_light vfd_light_of(const vfd_setup *setup, double percent, bool on);

// Adds what takes the module from one light to the other; everything if `from` is NULL.
void vfd_add_light(vfd_batch *batch, const vfd_setup *setup, const vfd_light *from, vfd_light to);

// How much filler ends any command of the canvas, and any that a corrupted byte may have begun.
size_t vfd_usual_filler(const vfd_setup *setup);
size_t vfd_longest_filler(const vfd_setup *setup);

// Adds `length` bytes that a half-received command takes as its rest, and that otherwise change
// nothing on the glass.
void vfd_add_filler(vfd_batch *batch, const vfd_setup *setup, size_t length);

// The same for a command cut at any byte at all. It may leave marks, so a reset must follow.
void vfd_add_recovery(vfd_batch *batch, const vfd_setup *setup, size_t length);

// Brings back the defaults and darkens the glass, except in DMA mode, which has no such command.
void vfd_add_reset(vfd_batch *batch, const vfd_setup *setup);

// Takes windows and the cursor off the picture.
void vfd_add_end_of_effects(vfd_batch *batch, const vfd_setup *setup);

// Takes a 3900B to the setup's baud rate and parity.
void vfd_add_line(vfd_batch *batch, const vfd_setup *setup);

// Restarts a 3900B that a script has left in user set-up mode. False if it has not.
bool vfd_add_end_of_user_setup(vfd_batch *batch, const vfd_setup *setup, vfd_modes *modes);

// False if the model cannot read its port through this interface.
bool vfd_add_port_read(vfd_batch *batch, const vfd_setup *setup, int port);

#endif
