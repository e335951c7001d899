// Packet mode. Framing costs no busy time, and the data of good packets is one stream.
#include "emulator/machine.h"

enum { FILLER = 0x00, STX = 0x02, ETX = 0x03, ACK = 0x06, K610_GOOD = 'P', K610_BAD = 'E' };

// K610: STX, length, data, sum, ETX. 3900B: STX, address, length, data, ETX, XOR.
static size_t header_size(const vfd_emulator *emulator) {
  return emulator->setup.model->family == VFD_K610 ? 2 : 3;
}

static void refuse(vfd_emulator *emulator, vfd_timed_byte last) {
  emulator->packet.length = 0;
  if (emulator->setup.model->family == VFD_K610)
    vfd_acknowledge(emulator, K610_BAD, last);
}

static bool is_sound(const vfd_emulator *emulator, const uint8_t *data, int length) {
  uint8_t sum = 0, parity = 0;
  for (int i = 0; i < length; i++) {
    sum += data[i];
    parity ^= data[i];
  }
  if (emulator->setup.model->family == VFD_K610)
    return data[length] == sum && data[length + 1] == ETX;
  parity ^= STX ^ emulator->packet.bytes[1] ^ length ^ ETX;
  return data[length] == ETX && data[length + 1] == parity;
}

static void deliver(vfd_emulator *emulator, const uint8_t *data, int length, vfd_timed_byte last) {
  const vfd_setup *setup = &emulator->setup;
  bool is_k610 = setup->model->family == VFD_K610;
  int address = is_k610 ? setup->address : emulator->packet.bytes[1];
  if (address != setup->address && address != VFD_BROADCAST)
    return;
  if (!is_sound(emulator, data, length)) {
    vfd_warn(emulator, "a packet with a wrong checksum or footer was dropped");
    refuse(emulator, last);
    return;
  }
  if (!(last.flags & VFD_INPUT_PATIENT) && vfd_room(emulator, last.at) < length) {
    vfd_overrun(emulator, length);
    refuse(emulator, last);
    return;
  }
  if (setup->ack && (address != VFD_BROADCAST || setup->address == 0))
    vfd_acknowledge(emulator, is_k610 ? K610_GOOD : ACK, last);
  for (int i = 0; i < length; i++)
    vfd_accept(emulator, (vfd_timed_byte){last.at, data[i], last.flags});
}

void vfd_packet_add(vfd_emulator *emulator, vfd_timed_byte byte) {
  if (emulator->packet.length == 0 && byte.value != STX) {
    if (byte.value != FILLER)
      vfd_warn(emulator, "bytes outside any packet were ignored");
    return;
  }
  emulator->packet.bytes[emulator->packet.length++] = byte.value;
  size_t header = header_size(emulator);
  if (emulator->packet.length < header)
    return;
  int length = emulator->packet.bytes[header - 1];
  int most = emulator->setup.model->family == VFD_K610 ? 32 : 128;
  if (length == 0 || length > most) {
    vfd_warn(emulator, "a packet whose length is not 1 to %d was dropped", most);
    refuse(emulator, byte);
  } else if (emulator->packet.length == header + length + 2) {
    emulator->packet.length = 0;
    deliver(emulator, emulator->packet.bytes + header, length, byte);
  }
}
