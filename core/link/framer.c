#include "link/framer.h"

#include "command/emit.h"
#include "link/limits.h"

enum { PREFIX = 0x0F, HEX_ESCAPE = 0x60, STX = 0x02, ETX = 0x03 };

// The busy times of a prefix and an escape: one plain byte's, with the cursor on.
enum { PREFIX_US = 60, HEX_ESCAPE_US = 200 };

size_t vfd_packet_data(const vfd_setup *setup) {
  return setup->model->family == VFD_K610 ? VFD_K610_PACKET_DATA : VFD_3900B_PACKET_DATA;
}

// The length of the commands from `first` on that belong together.
static size_t run_length(const vfd_batch *batch, size_t first) {
  size_t end = first;
  while (end < batch->length) {
    uint16_t flags = batch->bytes[end++].flags;
    if ((flags & VFD_BYTE_LAST) && (!(flags & VFD_BYTE_JOINED) || (flags & VFD_BYTE_DEAF)))
      break;
  }
  return end - first;
}

static void add_prefixed(const vfd_setup *setup, const vfd_batch *batch, vfd_batch *out) {
  for (size_t i = 0; i < batch->length; i++) {
    vfd_byte byte = batch->bytes[i];
    bool doubled = byte.value == PREFIX && setup->data_0f == VFD_0F_DOUBLED;
    if (doubled || (byte.flags & VFD_BYTE_INSTRUCTION))
      vfd_batch_add(out, PREFIX, 0, PREFIX_US);
    vfd_batch_add(out, byte.value, byte.flags & ~VFD_BYTE_INSTRUCTION, byte.busy_us);
  }
}

// A run that is joined to bytes yet to come is half a command, whose rest may hold one.
static bool may_hold_escape(const vfd_byte *bytes, size_t length) {
  for (size_t i = 0; i < length; i++)
    if (bytes[i].value == HEX_ESCAPE)
      return true;
  return (bytes[length - 1].flags & (VFD_BYTE_JOINED | VFD_BYTE_DEAF)) == VFD_BYTE_JOINED;
}

static void follow_hex_mode(vfd_framer *framer, uint16_t flags) {
  bool on = flags & VFD_BYTE_HEX_ON, off = flags & VFD_BYTE_HEX_OFF;
  if (on || off)
    framer->hex_unsure = on && off;
  if (on != off)
    framer->binary = off;
}

static void add_escaped(vfd_framer *framer, const vfd_batch *batch, vfd_batch *out) {
  for (size_t at = 0; at < batch->length;) {
    size_t length = run_length(batch, at);
    if (framer->hex_unsure && may_hold_escape(batch->bytes + at, length)) {
      vfd_emit(out, framer->setup, framer->binary ? VFD_OP_K610_BINARY_MODE : VFD_OP_K610_HEX_MODE,
               NULL, NULL, 0);
      framer->hex_unsure = false;
    }
    for (size_t end = at + length; at < end; at++) {
      vfd_byte byte = batch->bytes[at];
      if (byte.value == HEX_ESCAPE && !framer->binary)
        vfd_batch_add(out, HEX_ESCAPE, 0, HEX_ESCAPE_US);
      vfd_batch_add(out, byte.value, byte.flags, byte.busy_us);
      follow_hex_mode(framer, byte.flags);
    }
  }
}

static void add_stream(vfd_framer *framer, const vfd_batch *batch, vfd_batch *out) {
  if (framer->setup->model->family == VFD_K610)
    add_escaped(framer, batch, out);
  else if (vfd_setup_uses_prefix(framer->setup))
    add_prefixed(framer->setup, batch, out);
  else
    vfd_batch_append(out, batch);
}

static void add_packet(const vfd_setup *setup, const vfd_byte *data, size_t length, bool starts_run,
                       vfd_batch *wire) {
  bool is_k610 = setup->model->family == VFD_K610;
  uint8_t sum = 0, parity = STX ^ setup->address ^ length ^ ETX;
  uint64_t busy_us = 0;
  vfd_batch_add(wire, STX, 0, 0);
  if (!is_k610)
    vfd_batch_add(wire, setup->address, 0, 0);
  vfd_batch_add(wire, length, 0, 0);
  for (size_t i = 0; i < length; i++) {
    vfd_batch_add(wire, data[i].value, 0, 0);
    sum += data[i].value;
    parity ^= data[i].value;
    busy_us += data[i].busy_us;
  }
  uint16_t flags = VFD_WIRE_PACKET_END | (data[length - 1].flags & (VFD_BYTE_LAST | VFD_BYTE_DEAF));
  if (starts_run && (flags & VFD_BYTE_LAST))
    flags |= VFD_WIRE_WHOLE;
  vfd_batch_add(wire, is_k610 ? sum : ETX, 0, 0);
  // The module starts on the data only when the packet has proved good.
  vfd_batch_add(wire, is_k610 ? ETX : parity, flags, VFD_MIN(busy_us, UINT32_MAX));
}

// Whole runs while they fit; none if the first is too long.
static size_t fitting_length(const vfd_batch *stream, size_t first, size_t most) {
  size_t length = 0;
  while (first + length < stream->length) {
    size_t run = run_length(stream, first + length);
    if (length + run > most)
      break;
    length += run;
    if (stream->bytes[first + length - 1].flags & VFD_BYTE_DEAF)
      break;
  }
  return length;
}

static void add_packets(const vfd_setup *setup, const vfd_batch *stream, vfd_batch *wire) {
  size_t most = vfd_packet_data(setup);
  for (size_t at = 0; at < stream->length;) {
    size_t length = fitting_length(stream, at, most);
    size_t end = at + (length > 0 ? length : run_length(stream, at));
    for (size_t first = at; at < end; at += length) {
      length = VFD_MIN(end - at, most);
      add_packet(setup, stream->bytes + at, length, at == first, wire);
    }
  }
}

void vfd_framer_add(vfd_framer *framer, const vfd_batch *batch, vfd_batch *wire) {
  if (!framer->setup->packet) {
    add_stream(framer, batch, wire);
    return;
  }
  vfd_batch stream = {0};
  add_stream(framer, batch, &stream);
  add_packets(framer->setup, &stream, wire);
  wire->failed |= stream.failed;
  vfd_batch_free(&stream);
}
