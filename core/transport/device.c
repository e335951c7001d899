#include "transport/device.h"

#include <stdio.h>
#include <stdlib.h>

#include "transport/node.h"

// Any sleep lasts this long, which is the kernel's timer slack.
#define SHORTEST_SLEEP (50 * VFD_US)

enum { LOW, HIGH };

void *vfd_device_new(size_t size, const vfd_transport_ops *ops, const vfd_opening *opening,
                     vfd_error *error) {
  vfd_device *device = calloc(1, size);
  if (!device) {
    vfd_fail_memory(error);
    return NULL;
  }
  device->transport = (vfd_transport){.ops = ops, .fd = -1};
  device->fd = -1;
  device->busy_high = opening->wiring->busy_high;
  snprintf(device->name, sizeof device->name, "%s", opening->wiring->port->name);
  return device;
}

vfd_device *vfd_device_finish(vfd_device *device, bool ready) {
  if (ready)
    return device;
  device->transport.ops->close(&device->transport);
  return NULL;
}

static bool take(vfd_gpio *group, const vfd_line *line, bool output, unsigned level,
                 vfd_error *error) {
  return line->kind != VFD_LINE_GPIO ||
         vfd_gpio_request(group, line->chip, &line->number, 1, output, level, error);
}

bool vfd_device_take_lines(vfd_device *device, const vfd_wiring *wiring, vfd_error *error) {
  if (wiring->busy.kind == VFD_LINE_GPIO) {
    snprintf(device->busy_name, sizeof device->busy_name, "GPIO %d", wiring->busy.number);
    device->transport.busy_name = device->busy_name;
  }
  device->transport.has_reset = wiring->reset.kind != VFD_LINE_NONE;
  return take(&device->busy, &wiring->busy, false, LOW, error) &&
         take(&device->host_busy, &wiring->host_busy, true, LOW, error) &&
         take(&device->reset, &wiring->reset, true, HIGH, error);
}

bool vfd_device_busy(vfd_transport *transport, bool *busy, vfd_error *error) {
  vfd_device *device = (vfd_device *)transport;
  unsigned level;
  if (!vfd_gpio_sense(&device->busy, &level, error))
    return false;
  *busy = (level == HIGH) == device->busy_high;
  return true;
}

bool vfd_device_reset(vfd_transport *transport, vfd_error *error) {
  vfd_device *device = (vfd_device *)transport;
  if (!vfd_gpio_drive(&device->reset, LOW, error))
    return false;
  vfd_device_hold(VFD_RESET_PULSE);
  return vfd_gpio_drive(&device->reset, HIGH, error);
}

void vfd_device_close(vfd_transport *transport) {
  vfd_device *device = (vfd_device *)transport;
  vfd_gpio_release(&device->busy);
  vfd_gpio_release(&device->host_busy);
  vfd_gpio_release(&device->reset);
  vfd_node_close(device->fd);
  free(device);
}

void vfd_device_hold(vfd_time duration) {
  vfd_clock real = {0};
  vfd_time end = vfd_clock_now(&real) + duration;
  if (duration >= SHORTEST_SLEEP)
    vfd_clock_delay(&real, duration);
  while (vfd_clock_now(&real) < end)
    continue;
}
