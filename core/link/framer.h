// From the datasheet's bytes to the wire's: the 7806's prefix, the K610's escape, and packets.
#ifndef VFD_LINK_FRAMER_H
#define VFD_LINK_FRAMER_H

#include "command/batch.h"
#include "model/setup.h"

// On the wire VFD_BYTE_LAST marks where sending may stop: the end of a command, or in packet mode
// the end of a packet that ends one. These flags go beside it.
enum {
  VFD_WIRE_PACKET_END = 1 << 7,
  VFD_WIRE_WHOLE = 1 << 8, // At a packet's end: it holds whole commands, and may arrive twice.
};

// A zeroed framer, given its setup, suits a module that was just powered on.
typedef struct {
  const vfd_setup *setup;
  bool binary;     // K610: hex mode is meant to be off.
  bool hex_unsure; // K610: say which mode is meant before the next byte 60.
} vfd_framer;

// Adds the batch to `wire`. In packet mode it gets packets of its own.
void vfd_framer_add(vfd_framer *framer, const vfd_batch *batch, vfd_batch *wire);

// The most data bytes in one of the family's packets.
size_t vfd_packet_data(const vfd_setup *setup);

#endif
