// Stand-ins for the K610's 16 window patterns, of which only the names are known.
#include <stdlib.h>
#include <string.h>

#include "emulator/k610/module.h"

static bool chequer(int x, int y, int size) {
  return (x / size + y / size) % 2 == 0;
}

static bool is_lit(int number, int x, int y) {
  int across = abs(x % 8 - 4), down = abs(y % 8 - 4);
  const bool dots[] = {
      true,                                // Solid.
      chequer(x, y, 1),                    // Half-tone.
      (x + y) % 4 == 0,                    // Rising diagonals.
      x % 4 == y % 4,                      // Falling diagonals.
      x % 4 == down % 4,                   // Vertical zigzag.
      y % 4 == across % 4,                 // Horizontal zigzag.
      across == down,                      // Diagonal grid.
      x % 4 == 0 || y % 4 == 0,            // Mesh.
      chequer(x, y, 2),                    // Squares, in three sizes.
      chequer(x, y, 4),                    //
      chequer(x, y, 8),                    //
      across + down < 4,                   // Diamonds.
      VFD_MAX(across, down) == 3,          // Open squares.
      across * across + down * down <= 10, // Circles.
      x % 2 == 0 && y % 2 == 0,            // A light shade.
      x % 2 == 0 || y % 2 == 0,            // A heavy one.
  };
  return dots[number];
}

void vfd_k610_make_pattern(int number, uint8_t *pattern) {
  memset(pattern, 0, VFD_K610_PATTERN_BYTES);
  for (int x = 0; x < 16; x++)
    for (int y = 0; y < 16; y++)
      pattern[y / 8 * 16 + x] |= is_lit(number, x, y) << (7 - y % 8);
}
