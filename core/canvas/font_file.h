// Users' fonts, in any format that FreeType reads.
#ifndef VFD_CANVAS_FONT_FILE_H
#define VFD_CANVAS_FONT_FILE_H

#include "base/error.h"
#include "canvas/font.h"

enum { VFD_MOST_FONT_SIZE = 256 };

// A zeroed one is closed. Its faces then have no glyphs, so it must outlive them only as memory.
typedef struct {
  struct vfd_open_font *open;
} vfd_font_file;

// `size` is the em in dots, or 0 for the font's own. `index` picks a face of a collection, from 0.
// The file must be closed whether this fails or not.
bool vfd_font_file_open(vfd_font_file *file, const char *path, int size, int index, vfd_face *face,
                        vfd_error *error);
// About the memory that it holds.
size_t vfd_font_file_bytes(const vfd_font_file *file);
void vfd_font_file_close(vfd_font_file *file);

#endif
