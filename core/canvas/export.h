// A canvas as bytes for a file or a terminal.
#ifndef VFD_CANVAS_EXPORT_H
#define VFD_CANVAS_EXPORT_H

#include "canvas/canvas.h"

// Each returns the number of bytes, and writes them unless `out` is NULL.

// Rows of '#' and '.', with a line break between them.
size_t vfd_export_text(const vfd_canvas *canvas, char *out);
// A binary PBM file, in which a set bit is a lit dot.
size_t vfd_export_pbm(const vfd_canvas *canvas, char *out);

#endif
