// Lua files that are built into the binary. The build makes the tables.
#ifndef VFD_BINDING_EMBEDDED_H
#define VFD_BINDING_EMBEDDED_H

#include <stddef.h>

// A table ends with a zeroed row.
typedef struct {
  const char *path; // Below lua/, such as "vfd/ui/init.lua".
  const unsigned char *source;
  size_t length;
} vfd_embedded_file;

extern const vfd_embedded_file vfd_embedded_modules[];

#endif
