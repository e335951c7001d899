// Port names and wiring strings. Five bytes choose the model and the words; the rest is the name,
// pins, busy, host_busy and reset, a line each. No device is touched.
#include <assert.h>
#include <string.h>

#include "transport/wiring.h"

enum { MODEL, BUS, EDGE, BIT_ORDER, BUSY_LEVEL, CHOICES };

static void take_line(const uint8_t **at, const uint8_t *end, char *field, size_t size) {
  const uint8_t *stop = memchr(*at, '\n', (size_t)(end - *at));
  size_t length = (size_t)((stop ? stop : end) - *at);
  memcpy(field, *at, VFD_MIN(length, size - 1));
  *at = stop ? stop + 1 : end;
}

static void check_accepted(const vfd_port *port, const vfd_setup *setup) {
  vfd_wiring wiring;
  vfd_error error;
  bool accepted = vfd_wiring_read(&wiring, port, setup->model, &error);
  assert(accepted && wiring.path[0] != '\0');
  assert(vfd_model_has_interface(setup->model, setup->interface));
  assert(wiring.kind != VFD_PORT_TCP || (wiring.tcp_port >= 1 && wiring.tcp_port <= 65535));
  if (wiring.kind != VFD_PORT_GPIO)
    return;
  assert(wiring.pins.strobe >= 0 && wiring.pins.data_count == (setup->four_bits ? 4 : 8));
  for (int i = 0; i < wiring.pins.data_count; i++)
    assert(wiring.pins.data[i] >= 0 && wiring.pins.data[i] != wiring.pins.strobe);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  if (size < CHOICES || !vfd_model_at(data[MODEL]))
    return 0;
  vfd_setup setup = {.model = vfd_model_at(data[MODEL])};
  vfd_port port = {.bus = data[BUS] % 2,
                   .edge = data[EDGE] % 2,
                   .bit_order = data[BIT_ORDER] % 2,
                   .busy_level = data[BUSY_LEVEL] % 3};
  const uint8_t *at = data + CHOICES, *end = data + size;
  take_line(&at, end, port.name, sizeof port.name);
  take_line(&at, end, port.pins, sizeof port.pins);
  take_line(&at, end, port.busy, sizeof port.busy);
  take_line(&at, end, port.host_busy, sizeof port.host_busy);
  take_line(&at, end, port.reset, sizeof port.reset);

  vfd_error error = {0};
  if (vfd_port_check(&port, &setup, &error))
    check_accepted(&port, &setup);
  else
    assert(error.code == VFD_MISUSE && error.message[0] != '\0');
  return 0;
}
