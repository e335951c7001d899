// The rows of the command tables that the library itself sends, for callers in C.
#ifndef VFD_COMMAND_EMIT_H
#define VFD_COMMAND_EMIT_H

#include "command/batch.h"
#include "model/setup.h"

// Beside each: its bytes, and the fields that the caller gives, with their values on the wire.
typedef enum {
  VFD_OP_7806_CLEAR,           // 01
  VFD_OP_7806_DISPLAY_CONTROL, // 08 + bits: bits
  VFD_OP_7806_LUMINANCE,       // 30, or 20 on a 4-bit bus: level
  VFD_OP_7806_CURSOR,          // F0: x y
  VFD_OP_7806_AREA,            // F1: x1 y1 x2 y2 letter
  VFD_OP_7806_IMAGE,           // F1: x1 y1 x2 y2 letter, data
  VFD_OP_7806_READ_PORT,       // F7

  VFD_OP_K610_CARRIAGE_RETURN, // 0D
  VFD_OP_K610_CURSOR,          // 10: x y
  VFD_OP_K610_SET_AREA,        // 11: x1 y1 x2 y2
  VFD_OP_K610_CLEAR_AREA,      // 12: the same
  VFD_OP_K610_INVERT_AREA,     // 13: the same
  VFD_OP_K610_SET_OUTLINE,     // 14: the same
  VFD_OP_K610_CLEAR_OUTLINE,   // 15: the same
  VFD_OP_K610_SET_PIXEL,       // 16
  VFD_OP_K610_CLEAR_PIXEL,     // 17
  VFD_OP_K610_GRAPHIC_WRITE,   // 18: data
  VFD_OP_K610_RESET,           // 19
  VFD_OP_K610_WRITE_MODE,      // 1A: mode
  VFD_OP_K610_BRIGHTNESS,      // 1B F8 + level: level
  VFD_OP_K610_POWER_ON,        // 1B 50
  VFD_OP_K610_POWER_OFF,       // 1B 46
  VFD_OP_K610_HEX_MODE,        // 1B 48
  VFD_OP_K610_BINARY_MODE,     // 1B 42
  VFD_OP_K610_READ_PORT,       // 1B 52
  VFD_OP_K610_WINDOW_SELECT,   // 1B 80 + index: index (0 or 1)
  VFD_OP_K610_WINDOW_KILL,     // 1B 85

  VFD_OP_3900B_CLEAR,               // 0C
  VFD_OP_3900B_CARRIAGE_RETURN,     // 0D
  VFD_OP_3900B_INITIALISE,          // 1B 40
  VFD_OP_3900B_CURSOR,              // 1F 24: x row
  VFD_OP_3900B_CURSOR_SHOW,         // 1F 43: n
  VFD_OP_3900B_BRIGHTNESS,          // 1F 58: n
  VFD_OP_3900B_REVERSE,             // 1F 72: n
  VFD_OP_3900B_MIXTURE,             // 1F 77: n
  VFD_OP_3900B_SELECT_WINDOW,       // 1F 28 77 01: a
  VFD_OP_3900B_BASE_EXTENT,         // 1F 28 77 10: a
  VFD_OP_3900B_POWER,               // 1F 28 61 40: p
  VFD_OP_3900B_DOT,                 // 1F 28 64 10: pen x y
  VFD_OP_3900B_SHAPE,               // 1F 28 64 11: mode pen x1 y1 x2 y2
  VFD_OP_3900B_IMAGE,               // 1F 28 66 11: w rows, data
  VFD_OP_3900B_IMAGE_AT_DOT,        // 1F 28 64 21: x y w h, data
  VFD_OP_3900B_STORE_IN_RAM,        // 1F 28 66 01: a, data
  VFD_OP_3900B_STORED_IMAGE_AT_DOT, // 1F 28 64 20: x y m a ys ox oy w h
  VFD_OP_3900B_READ_PORT,           // 1F 28 70 20: n

  // Graphic DMA. Each starts 02 44 and the setup's address.
  VFD_OP_DMA_LINEAR_WRITE, // 46: a, data
  VFD_OP_DMA_BOX_WRITE,    // 42: a w rows, data
  VFD_OP_DMA_VIEW_START,   // 53: a
  VFD_OP_DMA_BRIGHTNESS,   // 58: n
} vfd_op;

// Adds one command with its busy times, effects and reply. Fixed fields and lengths are filled
// in. Nothing is checked: the caller keeps to the model's ranges.
void vfd_emit(vfd_batch *batch, const vfd_setup *setup, vfd_op op, const int *fields,
              const uint8_t *data, size_t length);

// The same for a command without data: VFD_EMIT(batch, setup, VFD_OP_K610_CURSOR, x, y).
#define VFD_EMIT(batch, setup, op, ...)                                                            \
  vfd_emit(batch, setup, op, (const int[]){__VA_ARGS__}, NULL, 0)

#endif
