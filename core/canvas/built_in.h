// The built-in fonts. Their tables, in fonts/, hold no pointers, so they cost nothing at start-up.
#ifndef VFD_CANVAS_BUILT_IN_H
#define VFD_CANVAS_BUILT_IN_H

#include "canvas/font.h"

typedef struct {
  int height, ascent;
  int gap; // Dark columns between glyphs.
  int count;
  const uint16_t *codes;  // Rising.
  const uint16_t *starts; // The first column of each glyph, and then the number of columns.
  const uint8_t *columns; // All the glyphs side by side, as the dots of one canvas.
} vfd_glyph_table;

extern const vfd_glyph_table vfd_glyphs_mini, vfd_glyphs_small, vfd_glyphs_normal,
    vfd_glyphs_medium, vfd_glyphs_bold, vfd_glyphs_large, vfd_glyphs_digits16, vfd_glyphs_digits32;

// From the smallest up, ending with NULL.
extern const char *const vfd_built_in_names[];

// By its place among the names.
vfd_face vfd_built_in_face(int place);
vfd_face vfd_table_face(const vfd_glyph_table *table);

#endif
