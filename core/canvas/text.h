// Text in lines: wrapping, cutting short, measuring, aligning and drawing.
#ifndef VFD_CANVAS_TEXT_H
#define VFD_CANVAS_TEXT_H

#include "base/unicode.h"
#include "canvas/font.h"

#define VFD_UNBOUNDED (-1)
#define VFD_ELLIPSIS "…"

typedef enum { VFD_ALIGN_START, VFD_ALIGN_MIDDLE, VFD_ALIGN_END } vfd_align;

typedef struct {
  const vfd_font *font;
  int scale;
  vfd_pen pen;
  vfd_dots width, height;  // Of the text's box. Each may be VFD_UNBOUNDED.
  vfd_align align, valign; // In the box or, where that is unbounded, about the point given.
  bool wrap, ellipsis;
} vfd_text_style;

typedef struct {
  vfd_text text;
  bool is_cut; // An ellipsis follows the text.
  vfd_dots width;
} vfd_line;

typedef struct {
  const vfd_text_style *style;
  vfd_text rest;
  vfd_dots lines_left;
} vfd_layout;

typedef struct {
  vfd_dots width, height;
} vfd_size;

// Even an empty text has one line.
vfd_layout vfd_layout_of(vfd_text text, const vfd_text_style *style);
bool vfd_layout_next(vfd_layout *layout, vfd_line *line);

// Both give the size of the lines, before any clipping.
vfd_size vfd_measure_text(vfd_text text, const vfd_text_style *style);
vfd_size vfd_draw_text(const vfd_view *view, vfd_dots x, vfd_dots y, vfd_text text,
                       const vfd_text_style *style);

#endif
