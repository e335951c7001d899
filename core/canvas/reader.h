// Between the readers of image formats, which give shades of grey, and the frames made of those.
#ifndef VFD_CANVAS_READER_H
#define VFD_CANVAS_READER_H

#include "canvas/image.h"

#define VFD_NO_DELAY (-1)

// A zeroed pixel is transparent.
typedef struct {
  uint8_t brightness, opacity;
} vfd_pixel;

// What makes a stored picture upright, done in this order.
typedef struct {
  bool mirror, flip, transpose;
} vfd_turn;

typedef struct {
  const uint8_t *bytes;
  size_t length;
  const char *name, *format;
  const vfd_image_options *options;
  vfd_image *image;
  vfd_error *error;

  int width, height;
  vfd_pixel *pixels; // Row by row.
  vfd_turn turn;

  bool saw_bright, saw_transparent;
  bool is_silhouette; // All that is opaque is lit.
} vfd_reader;

// Each format's reader begins once, and then fills in the pixels and ends a frame, once or more.
bool vfd_reader_begin(vfd_reader *reader, int64_t width, int64_t height);
bool vfd_reader_end_frame(vfd_reader *reader, vfd_time delay);

// Refuses a picture beyond the limits, for a reader that must know before it begins.
bool vfd_reader_check_size(vfd_reader *reader, int64_t width, int64_t height);
bool vfd_reader_check_frames(vfd_reader *reader, int64_t frames, int64_t pixels);

// These return false.
bool vfd_reader_cut_off(vfd_reader *reader);
bool vfd_reader_damaged(vfd_reader *reader, const char *reason);
bool vfd_reader_lacks(vfd_reader *reader, const char *library);

// Brightness is the luma of ITU-R BT.601, as in JPEG.
static inline vfd_pixel vfd_pixel_of(int red, int green, int blue, int opacity) {
  return (vfd_pixel){(77 * red + 150 * green + 29 * blue + 128) >> 8, opacity};
}

static inline vfd_pixel vfd_pixel_of_bit(bool is_set) {
  return (vfd_pixel){is_set ? UINT8_MAX : 0, UINT8_MAX};
}

bool vfd_read_bmp(vfd_reader *reader);
bool vfd_read_gif(vfd_reader *reader);
bool vfd_read_jpeg(vfd_reader *reader);
bool vfd_read_pbm(vfd_reader *reader);
bool vfd_read_png(vfd_reader *reader);
bool vfd_read_typed(vfd_reader *reader);
bool vfd_read_xbm(vfd_reader *reader);

bool vfd_starts_as_typed(const vfd_reader *reader);

// Sets the turn, if a JPEG's APP1 segment is EXIF and has one.
void vfd_exif_turn(const uint8_t *segment, size_t length, vfd_turn *turn);

#endif
