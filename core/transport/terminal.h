// The termios side of serial ports, and pseudo-terminals, which libserialport cannot open.
#ifndef VFD_TRANSPORT_TERMINAL_H
#define VFD_TRANSPORT_TERMINAL_H

#include "transport/device.h"

// Lets every byte through unchanged, and keeps the baud rate and parity. With `handshake`, CTS
// holds the output, and it is cleared if the port turns out to be unable to do that.
bool vfd_terminal_configure(const vfd_device *device, bool *handshake, vfd_error *error);

bool vfd_is_pseudo_terminal(int fd);

// Takes over the descriptor, which is locked already, and closes it on failure.
vfd_device *vfd_pseudo_terminal_open(const vfd_opening *opening, int fd, vfd_error *error);

#endif
