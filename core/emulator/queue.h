// Bytes in order, each with a time.
#ifndef VFD_EMULATOR_QUEUE_H
#define VFD_EMULATOR_QUEUE_H

#include "base/clock.h"

typedef struct {
  vfd_time at;
  uint8_t value, flags;
} vfd_timed_byte;

// A zeroed queue is empty.
typedef struct {
  vfd_timed_byte *items;
  size_t first, length, capacity;
} vfd_timed_queue;

static inline vfd_timed_byte *vfd_timed_at(const vfd_timed_queue *queue, size_t index) {
  return &queue->items[queue->first + index];
}

// The queue must not be empty.
static inline vfd_timed_byte vfd_timed_pop(vfd_timed_queue *queue) {
  queue->length--;
  return queue->items[queue->first++];
}

// False when memory runs out.
bool vfd_timed_push(vfd_timed_queue *queue, vfd_timed_byte item);

#endif
