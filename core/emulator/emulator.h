// A module in software, fed with wire bytes. It has its own parser and knows nothing of
// core/command, so the two check each other.
#ifndef VFD_EMULATOR_EMULATOR_H
#define VFD_EMULATOR_EMULATOR_H

#include "canvas/canvas.h"
#include "model/setup.h"

typedef struct vfd_emulator vfd_emulator;

// Either function may be NULL. Neither may call the emulator.
typedef struct {
  // Each whole command or character, with prefixes, escapes and packets taken off.
  void (*command)(void *context, const uint8_t *bytes, size_t length, bool instruction);
  // The stream is malformed, or rests on an open point.
  void (*warning)(void *context, const char *message);
  void *context;
} vfd_emulator_listener;

// Powered and ready to listen. `setup` is checked already, and is copied. NULL without memory.
vfd_emulator *vfd_emulator_new(const vfd_setup *setup);
void vfd_emulator_free(vfd_emulator *emulator);

const vfd_setup *vfd_emulator_setup(const vfd_emulator *emulator);
void vfd_emulator_listen(vfd_emulator *emulator, vfd_emulator_listener listener);

// A byte whose last bit arrives at `at`, which may lie ahead of the clock but never before the
// last one's. The module takes it when it is no longer busy; a byte that finds more waiting than
// vfd_setup_capacity, or a deaf module, is lost and counted. Its effect shows at once, unless a
// timed action (a wait, a blocking scroll) holds it back. `instruction` is RS low on a 7806's bus.
void vfd_emulator_receive(vfd_emulator *emulator, uint8_t byte, bool instruction, vfd_time at);

// The same for a stream without times, such as a capture: each byte arrives when the module is
// ready for it, so none is lost. Returns the time at which the module has taken the last one.
vfd_time vfd_emulator_feed(vfd_emulator *emulator, const uint8_t *bytes, size_t length,
                           vfd_time now);

// Takes the bytes that the module has sent by `now`.
size_t vfd_emulator_transmit(vfd_emulator *emulator, vfd_time now, uint8_t *bytes, size_t capacity);

// Draws what the glass shows at `now`, effects included, on a canvas of the model's size.
// Returns the brightness in percent. With the power off the picture is dark and that is 0.
int vfd_emulator_glass(vfd_emulator *emulator, vfd_time now, vfd_canvas *glass);

// When the glass next changes by itself, or VFD_NEVER.
vfd_time vfd_emulator_next_change(vfd_emulator *emulator, vfd_time now);

#endif
