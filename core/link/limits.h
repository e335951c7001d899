// What the link's recovery and packets ask of the commands that draw the canvas.
#ifndef VFD_LINK_LIMITS_H
#define VFD_LINK_LIMITS_H

// The most data bytes in one such command. A killed run leaves at most this many owing, and the
// next open sends as much filler: under 0.25 s at each family's default baud rate.
enum {
  VFD_7806_MOST_DATA = 192,
  VFD_K610_MOST_DATA = 128,
  VFD_3900B_MOST_DATA = 640,
};

// A packet's most data, counted after escaping, and the bytes that frame it.
enum {
  VFD_K610_PACKET_DATA = 32,
  VFD_K610_PACKET_FRAME = 4,
  VFD_3900B_PACKET_DATA = 128,
  VFD_3900B_PACKET_FRAME = 5,
};

#endif
