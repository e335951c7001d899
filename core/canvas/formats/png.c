// PNG, through libpng. Of an animated PNG, only the first frame is read.
#include "canvas/reader.h"

#ifdef VFD_HAVE_PNG

#include <png.h>
#include <stdlib.h>
#include <string.h>

enum { RGBA = 4 };

typedef struct {
  vfd_reader *reader;
  size_t offset;
  uint8_t *row;
} source;

static void on_error(png_structp png, const char *message) {
  vfd_reader_damaged(((source *)png_get_error_ptr(png))->reader, message);
  png_longjmp(png, 1);
}

// libpng would print it.
static void on_warning(png_structp png, const char *message) {
  (void)png;
  (void)message;
}

static void supply(png_structp png, uint8_t *bytes, size_t count) {
  source *from = png_get_io_ptr(png);
  if (count > from->reader->length - from->offset) {
    vfd_reader_cut_off(from->reader);
    png_longjmp(png, 1);
  }
  memcpy(bytes, from->reader->bytes + from->offset, count);
  from->offset += count;
}

// Reads the rows of one pass of an interlaced file, or of a whole plain one.
static void read_pass(png_structp png, source *from, int left, int top, int across, int down) {
  const vfd_reader *reader = from->reader;
  for (int y = top; y < reader->height && left < reader->width; y += down) {
    png_read_row(png, from->row, NULL);
    const uint8_t *at = from->row;
    for (int x = left; x < reader->width; x += across, at += RGBA)
      reader->pixels[y * reader->width + x] = vfd_pixel_of(at[0], at[1], at[2], at[3]);
  }
}

static bool decode(png_structp png, png_infop info, source *from) {
  if (setjmp(png_jmpbuf(png)))
    return false;
  vfd_reader *reader = from->reader;
  png_set_read_fn(png, from, supply);
  png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
  // Text and colour profiles are of no use here, and may unpack to any size.
  png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
  png_read_info(png, info);
  if (!vfd_reader_begin(reader, png_get_image_width(png, info), png_get_image_height(png, info)))
    return false;
  png_set_expand(png);
  png_set_strip_16(png);
  png_set_gray_to_rgb(png);
  png_set_add_alpha(png, UINT8_MAX, PNG_FILLER_AFTER);
  png_read_update_info(png, info);
  from->row = malloc(png_get_rowbytes(png, info));
  if (!from->row)
    return vfd_fail_memory(reader->error);
  if (png_get_interlace_type(png, info) == PNG_INTERLACE_NONE)
    read_pass(png, from, 0, 0, 1, 1);
  else
    for (int pass = 0; pass < PNG_INTERLACE_ADAM7_PASSES; pass++)
      read_pass(png, from, PNG_PASS_START_COL(pass), PNG_PASS_START_ROW(pass),
                PNG_PASS_COL_OFFSET(pass), PNG_PASS_ROW_OFFSET(pass));
  png_read_end(png, NULL);
  return true;
}

bool vfd_read_png(vfd_reader *reader) {
  source from = {.reader = reader};
  png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, &from, on_error, on_warning);
  png_infop info = png_create_info_struct(png);
  bool succeeded = info ? decode(png, info, &from) : vfd_fail_memory(reader->error);
  png_destroy_read_struct(&png, &info, NULL);
  free(from.row);
  return succeeded && vfd_reader_end_frame(reader, VFD_NO_DELAY);
}

#else

bool vfd_read_png(vfd_reader *reader) {
  return vfd_reader_lacks(reader, "libpng");
}

#endif
