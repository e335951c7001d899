// The 3900B's commands that draw from its own memory.
#ifndef VFD_PLANNER_DIALECT_3900B_H
#define VFD_PLANNER_DIALECT_3900B_H

#include "planner/dialect.h"

enum { VFD_IMAGE_RAM_BYTES = 4096 };

typedef enum { VFD_AS_IT_IS, VFD_EXCLUSIVE_OR } vfd_blend;

// The top left dot of what is copied.
typedef struct {
  bool in_ram;         // Otherwise in display memory, where x runs on into the hidden area.
  int address, stride; // Of the image in RAM.
  int x, y;
} vfd_origin;

// Source and destination must not overlap: the specification leaves the result open.
void vfd_3900b_copy(vfd_writer *writer, vfd_origin from, vfd_box to, vfd_blend blend);

void vfd_3900b_store(vfd_writer *writer, int address, const uint8_t *data, size_t length);

#endif
