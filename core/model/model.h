// The table of models.
#ifndef VFD_MODEL_MODEL_H
#define VFD_MODEL_MODEL_H

#include "base/error.h"

typedef enum { VFD_7806, VFD_K610, VFD_3900B, VFD_FAMILY_COUNT } vfd_family;

typedef enum { VFD_SERIAL, VFD_SPI, VFD_I2C, VFD_PARALLEL } vfd_interface;

// What a model has beyond the least of its family.
enum {
  VFD_HAS_WIDE_X = 1 << 0,    // 7806: x takes two bytes, high first.
  VFD_HAS_SIX_FONTS = 1 << 1, // 7806: F3, and the font letters D to F, P, M, L, 3 and 4.
  VFD_HAS_CYRILLIC = 1 << 2,  // 7806: lower-case font letters are Cyrillic, not international.
  VFD_HAS_A8 = 1 << 3,        // K610: 1B 80 to 1B 9F, I2C, the buffer, packets, over 38400 baud.
  VFD_HAS_DRAW_LINE = 1 << 4, // K610: 1B 9A.
  VFD_HAS_RS232 = 1 << 5,     // The serial port has RS-232 levels, not TTL.
};

typedef struct {
  const char *name;
  vfd_family family;
  int width, height; // Of the glass, in dots.
  unsigned features;
  int lcd_columns, lcd_lines; // 7806: the most text that LCD mode shows.
  int memory_width;           // 3900B: of the visible and the hidden area together.
  int tick_ms;                // 3900B: the timing unit T.
} vfd_model;

#define VFD_DEFAULT_MODEL "GU256x32D-K610A8"

// The models in order; NULL past the last.
const vfd_model *vfd_model_at(size_t index);

// By part number in any letter case. The error offers the nearest names.
const vfd_model *vfd_model_find(const char *name, vfd_error *error);

bool vfd_model_has_interface(const vfd_model *model, vfd_interface interface);
int vfd_model_default_baud(const vfd_model *model);
// Rising, and ended by 0.
const int *vfd_model_bauds(const vfd_model *model);

// "7806", "k610" and "3900b".
const char *vfd_family_name(vfd_family family);
// "serial", "spi", "i2c" and "parallel", ended by NULL.
extern const char *const vfd_interface_names[];

#endif
