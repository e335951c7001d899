// The 7806's user port, F4 to F8: the serial connector's lines, free when the host uses the bus.
#include <string.h>

#include "emulator/7806/module.h"

enum { LINES = 0x7F, HB_LINE = 1 << 6 };
// Of F4's byte.
enum { HANDSHAKE = 1 << 4, ASYNC = 1 << 6, IO = 1 << 7 };
// Of F5's answer.
enum { RX_ERROR = 1 << 0, RX_DONE = 1 << 1, TX_DONE = 1 << 2, TX_PENDING = 1 << 3, HB_IN = 1 << 4 };

void vfd_7806_port_reset(vfd_7806 *module) {
  module->port = (vfd_7806_port){.lines.inputs = LINES, .offered = UINT8_MAX};
}

// True once the command is whole, if the port is free for it.
static bool may_run(vfd_emulator *emulator) {
  vfd_read_check(emulator, emulator->setup.interface == VFD_PARALLEL,
                 "the user port needs the parallel bus");
  return vfd_read_done(emulator);
}

static void transmit_if_allowed(vfd_7806 *module) {
  vfd_7806_port *port = &module->port;
  bool held = (port->settings & HANDSHAKE) && (module->base.pins[0] & HB_LINE);
  if (held || !(port->status & TX_PENDING))
    return;
  port->status = (port->status & ~TX_PENDING) | TX_DONE;
  if (port->mode == VFD_7806_PORT_SYNC) {
    port->received = port->offered;
    port->status |= RX_DONE;
  }
}

static void transmit(vfd_7806 *module, const uint8_t *bytes, int length) {
  vfd_7806_port *port = &module->port;
  if (port->status & TX_PENDING)
    vfd_warn(&module->base, "the user port was given more before it had sent the last");
  memcpy(port->output, bytes, length);
  port->output_length = length;
  port->status = (port->status & ~TX_DONE) | TX_PENDING;
  transmit_if_allowed(module);
}

void vfd_7806_port_pins_changed(vfd_emulator *emulator, uint8_t before) {
  (void)before;
  transmit_if_allowed((vfd_7806 *)emulator);
}

bool vfd_7806_port_input(vfd_emulator *emulator, uint8_t byte) {
  vfd_7806_port *port = &((vfd_7806 *)emulator)->port;
  port->offered = byte;
  if (port->mode == VFD_7806_PORT_ASYNC) {
    port->received = byte;
    port->status |= port->status & RX_DONE ? RX_ERROR : RX_DONE;
  }
  return port->mode != VFD_7806_PORT_IO;
}

static void configure(vfd_7806 *module) {
  int settings = vfd_read_byte(&module->base);
  if (!may_run(&module->base))
    return;
  vfd_7806_port_reset(module);
  module->port.settings = settings;
  if (settings & IO)
    module->port.lines.inputs = settings & LINES;
  else
    module->port.mode = settings & ASYNC ? VFD_7806_PORT_ASYNC : VFD_7806_PORT_SYNC;
}

static void offer(vfd_emulator *emulator, uint8_t byte) {
  emulator->sent.length = 0;
  vfd_answer(emulator, &byte, 1);
}

static void read_status(vfd_7806 *module) {
  if (!may_run(&module->base))
    return;
  offer(&module->base, module->port.status | (module->base.pins[0] & HB_LINE ? HB_IN : 0));
  module->port.status &= ~TX_DONE;
}

static void write_port(vfd_7806 *module) {
  uint8_t byte = vfd_read_byte(&module->base);
  if (!may_run(&module->base))
    return;
  if (module->port.mode == VFD_7806_PORT_IO)
    module->port.lines.outputs = byte & LINES;
  else
    transmit(module, &byte, 1);
}

static void read_port(vfd_7806 *module) {
  vfd_7806_port *port = &module->port;
  if (!may_run(&module->base))
    return;
  bool levels = port->mode == VFD_7806_PORT_IO;
  offer(&module->base, levels ? vfd_io_levels(port->lines, module->base.pins[0]) : port->received);
  port->status &= ~(RX_DONE | RX_ERROR);
}

static void send_buffer(vfd_7806 *module) {
  vfd_emulator *emulator = &module->base;
  int length = vfd_read(emulator, "the size", 1, 1, VFD_7806_PORT_BUFFER);
  const uint8_t *bytes = vfd_read_data(emulator, length);
  if (!may_run(emulator))
    return;
  if (module->port.mode == VFD_7806_PORT_IO)
    vfd_warn(emulator, "port buffer send: the port is not in a serial mode");
  else
    transmit(module, bytes, length);
}

const vfd_opcode vfd_7806_port_opcodes[] = {
    VFD_7806_OPCODE("\xF4", 0, 0, "port configure", configure),
    VFD_7806_OPCODE("\xF5", 0, 0, "read port status", read_status),
    VFD_7806_OPCODE("\xF6", 0, 0, "port out", write_port),
    VFD_7806_OPCODE("\xF7", 0, 0, "port in", read_port),
    VFD_7806_OPCODE("\xF8", 0, 0, "port buffer send", send_buffer),
    {0}};

void vfd_7806_port_describe(const vfd_7806 *module, const vfd_witness *witness) {
  static const char *const modes[] = {"io", "synchronous", "asynchronous"};
  const vfd_7806_port *port = &module->port;
  vfd_tell_group(witness, "port");
  vfd_tell_word(witness, "mode", modes[port->mode]);
  vfd_tell_number(witness, "settings", port->settings);
  vfd_tell_port(witness, port->lines, module->base.pins[0]);
  vfd_tell_bytes(witness, "sent", port->output,
                 port->status & TX_PENDING ? 0 : port->output_length);
  vfd_tell_end(witness);
}
