// Signal handlers.
#ifndef VFD_HOST_SIGNALS_H
#define VFD_HOST_SIGNALS_H

#include <signal.h>

#include "base/common.h"

// No handler interrupts another. `flags` is 0 to cut a blocked read short, or SA_RESTART.
void vfd_signal_handle(int number, void (*handler)(int), int flags);

// Whether nobody has dealt with it yet, as nohup or a sanitizer would.
bool vfd_signal_is_default(int number);

// Does what the signal does without a handler, at once, and then puts the handler back.
void vfd_signal_raise_default(int number);

#endif
