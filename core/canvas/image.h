// Image files, turned into one-bit frames.
#ifndef VFD_CANVAS_IMAGE_H
#define VFD_CANVAS_IMAGE_H

#include "base/buffer.h"
#include "base/clock.h"
#include "base/error.h"
#include "canvas/canvas.h"

enum {
  VFD_IMAGE_MOST_BYTES = 64 << 20, // Of a file.
  VFD_IMAGE_MOST_FRAMES = 10000,
  VFD_IMAGE_MOST_PIXELS = 1 << 28, // Of all the frames together, both before and after fitting.
};

typedef enum { VFD_DITHER_NONE, VFD_DITHER_DIFFUSE, VFD_DITHER_ORDERED } vfd_dither;

typedef struct {
  bool is_typed; // Takes only a picture typed as text.
  bool invert;
  double threshold; // The brightness, 0 to 1, from which a dot is lit.
  vfd_dither dither;
  int fit_width, fit_height;     // Each frame is scaled to fit. 0 leaves a side free.
  int frame_width, frame_height; // The cells of a sprite sheet. 0 is the whole side.
  vfd_time delay;                // For frames that have none of their own.
  int most_pixels;               // Of one picture: VFD_CANVAS_MOST_DOTS or fewer.
} vfd_image_options;

#define VFD_IMAGE_DEFAULTS                                                                         \
  ((vfd_image_options){                                                                            \
      .threshold = 0.5, .delay = 100 * VFD_MS, .most_pixels = VFD_CANVAS_MOST_DOTS})

// A zeroed image is empty.
typedef struct {
  int width, height, frames;
  vfd_buffer dots;   // One canvas's worth for each frame.
  vfd_buffer delays; // One vfd_time for each frame.
} vfd_image;

// Each fills an empty image, which must be freed whether it fails or not.
bool vfd_image_load(vfd_image *image, const char *path, const vfd_image_options *options,
                    vfd_error *error);
// The format is told from the content. Messages begin with `name`.
bool vfd_image_decode(vfd_image *image, const uint8_t *bytes, size_t length, const char *name,
                      const vfd_image_options *options, vfd_error *error);

void vfd_image_free(vfd_image *image);

#endif
