#include "emulator/queue.h"

#include <string.h>

#include "base/buffer.h"

bool vfd_timed_push(vfd_timed_queue *queue, vfd_timed_byte item) {
  if (queue->first > queue->length) {
    memmove(queue->items, vfd_timed_at(queue, 0), queue->length * sizeof item);
    queue->first = 0;
  }
  size_t needed = queue->first + queue->length + 1;
  vfd_timed_byte *items = vfd_grow(queue->items, &queue->capacity, needed, sizeof item);
  if (!items)
    return false;
  queue->items = items;
  *vfd_timed_at(queue, queue->length++) = item;
  return true;
}
