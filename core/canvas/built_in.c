#include "canvas/built_in.h"

const char *const vfd_built_in_names[] = {"mini",  "small",    "normal",   "medium", "bold",
                                          "large", "digits16", "digits32", NULL};

static const vfd_glyph_table *const tables[] = {
    &vfd_glyphs_mini, &vfd_glyphs_small, &vfd_glyphs_normal,   &vfd_glyphs_medium,
    &vfd_glyphs_bold, &vfd_glyphs_large, &vfd_glyphs_digits16, &vfd_glyphs_digits32};

// The place of a character in the table, or -1.
static int search(const vfd_glyph_table *table, uint32_t character) {
  // Most tables start with the whole of ASCII.
  uint32_t guess = character - ' ';
  if (guess < (uint32_t)table->count && table->codes[guess] == character)
    return (int)guess;
  int low = 0, high = table->count - 1;
  while (low < high) {
    int middle = (low + high) / 2;
    if (table->codes[middle] < character)
      low = middle + 1;
    else
      high = middle;
  }
  return table->codes[low] == character ? low : -1;
}

static bool find(void *source, uint32_t character, vfd_glyph *glyph) {
  const vfd_glyph_table *table = source;
  int place = search(table, character);
  if (place < 0)
    return false;
  int start = table->starts[place], width = table->starts[place + 1] - start;
  uint8_t *dots = (uint8_t *)table->columns + vfd_canvas_bytes(start, table->height);
  *glyph = (vfd_glyph){.picture = vfd_canvas_on(dots, width, table->height),
                       .advance = width + table->gap};
  return true;
}

vfd_face vfd_table_face(const vfd_glyph_table *table) {
  return (vfd_face){
      .height = table->height, .ascent = table->ascent, .find = find, .source = (void *)table};
}

vfd_face vfd_built_in_face(int place) {
  return vfd_table_face(tables[place]);
}
