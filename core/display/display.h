// A module with its canvas: ties the planner, the commands and the link together.
#ifndef VFD_DISPLAY_DISPLAY_H
#define VFD_DISPLAY_DISPLAY_H

#include "base/buffer.h"
#include "canvas/canvas.h"
#include "command/modes.h"

typedef struct vfd_display vfd_display;

const vfd_setup *vfd_display_setup(const vfd_display *display);
vfd_modes *vfd_display_modes(vfd_display *display);

// Sends a script's commands and waits until they are written. If the batch asks for a reply, waits
// for that too and adds its data, without the header, to `reply`. Takes note of the effects, and
// guards EEPROM and flash against wear.
bool vfd_display_send(vfd_display *display, const vfd_batch *batch, vfd_buffer *reply,
                      vfd_error *error);

#endif
