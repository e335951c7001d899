// Opening and locking the files under /dev, with messages that say what to do.
#ifndef VFD_TRANSPORT_NODE_H
#define VFD_TRANSPORT_NODE_H

#include "base/error.h"

// A non-blocking descriptor for a character device, or -1. `kind` is such as "a serial port".
int vfd_node_open(const char *path, const char *kind, vfd_error *error);

// Fails with "PATH is not KIND", and a hint at the ways of naming a port.
bool vfd_node_refuse(const char *path, const char *kind, vfd_error *error);

// Keeps others out until the descriptor is closed.
bool vfd_node_lock(int fd, const char *path, vfd_error *error);

// Fails for an open device on which a call has set errno to `number`.
bool vfd_node_fail(const char *name, int number, vfd_error *error);

void vfd_node_close(int fd);

#endif
