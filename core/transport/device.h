// What the transports on real ports share: a descriptor, a name, and GPIO lines on the side.
#ifndef VFD_TRANSPORT_DEVICE_H
#define VFD_TRANSPORT_DEVICE_H

#include "transport/gpio.h"
#include "transport/wiring.h"

// The datasheets ask for 100 ns. The rest is for USB adapters and the filters on reset pins.
#define VFD_RESET_PULSE (2 * VFD_MS)

// Each kind begins its own struct with this.
typedef struct {
  vfd_transport transport;
  int fd; // Closed with the device, unless it is -1.
  char name[VFD_PORT_NAME_SIZE];
  vfd_gpio busy, host_busy, reset;
  bool busy_high;
  char busy_name[sizeof "GPIO 65535"];
} vfd_device;

// Each kind's way in. The GPIO lines on the side are not its concern.
typedef struct {
  const vfd_wiring *wiring;
  const vfd_setup *setup;
  vfd_clock *clock;
  bool again;
} vfd_opening;

vfd_device *vfd_serial_open(const vfd_opening *opening, vfd_error *error);
vfd_device *vfd_file_open(const vfd_opening *opening, vfd_error *error);
vfd_device *vfd_tcp_open(const vfd_opening *opening, vfd_error *error);
vfd_device *vfd_spi_open(const vfd_opening *opening, vfd_error *error);
vfd_device *vfd_i2c_open(const vfd_opening *opening, vfd_error *error);
vfd_device *vfd_parallel_open(const vfd_opening *opening, vfd_error *error);

// A zeroed struct of `size` bytes that begins with a vfd_device.
void *vfd_device_new(size_t size, const vfd_transport_ops *ops, const vfd_opening *opening,
                     vfd_error *error);
// Returns the device if it is `ready`. If not, closes it and returns NULL.
vfd_device *vfd_device_finish(vfd_device *device, bool ready);

// Takes whichever of the busy, HB and reset lines are GPIO lines.
bool vfd_device_take_lines(vfd_device *device, const vfd_wiring *wiring, vfd_error *error);

// Operations, for a kind to use as they are or to end its own with.
bool vfd_device_busy(vfd_transport *transport, bool *busy, vfd_error *error);
bool vfd_device_reset(vfd_transport *transport, vfd_error *error);
void vfd_device_close(vfd_transport *transport);

// Holds a level for at least this long. Pins know nothing of virtual time.
void vfd_device_hold(vfd_time duration);

#endif
