// Bytes that are read without blocking: from a pipe, a terminal, an input device or a child.
#ifndef VFD_SYSTEM_SOURCE_H
#define VFD_SYSTEM_SOURCE_H

#include <sys/types.h>
#include <termios.h>

#include "base/error.h"

typedef struct {
  int fd;      // -1 once closed.
  pid_t child; // The process that writes to it, until that is reaped; otherwise 0.
  bool is_fifo;
  bool is_raw; // A terminal, which gets `modes` back as it is closed.
  struct termios modes;
} vfd_source;

// Each of the openers fills in a source that starts as this.
#define VFD_SOURCE_CLOSED ((vfd_source){.fd = -1})

bool vfd_source_open_stdin(vfd_source *source, vfd_error *error);
// With `make_fifo`, the path must be a FIFO, and is made if it is missing.
bool vfd_source_open_path(vfd_source *source, const char *path, bool make_fifo, vfd_error *error);
// Standard input if that is a terminal, or else the controlling one, key by key and without echo.
bool vfd_source_open_terminal(vfd_source *source, vfd_error *error);
// A Linux input device. With `grab`, no other program gets its events.
bool vfd_source_open_events(vfd_source *source, const char *path, bool grab, vfd_error *error);

// False for a job in the background, which is stopped if it reads its terminal or sets the modes.
bool vfd_terminal_is_ours(int fd);

// Takes what has come, perhaps nothing. False at the end, which a failure is too.
bool vfd_source_read(vfd_source *source, void *bytes, size_t capacity, size_t *got);

// Also stops and reaps a child. Harmless to repeat.
void vfd_source_close(vfd_source *source);

#endif
