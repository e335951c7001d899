// The wire to an emulator: bytes reach it at the times that the baud rate gives.
#ifndef VFD_TRANSPORT_EMULATED_H
#define VFD_TRANSPORT_EMULATED_H

#include "emulator/emulator.h"
#include "transport/transport.h"

// `host` is the host's idea of the setup; at another baud rate than the emulator's, bytes arrive
// garbled. It retains the emulator; the clock must outlive it. NULL when memory runs out.
vfd_transport *vfd_emulated_open(vfd_emulator *emulator, const vfd_setup *host, vfd_clock *clock);

#endif
