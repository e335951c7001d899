// JPEG, through libjpeg.
#include "canvas/reader.h"

#ifdef VFD_HAVE_JPEG

#include <setjmp.h>
#include <stdio.h> // jpeglib.h needs it first.

#include <jpeglib.h>

#include <jerror.h>

enum {
  EXIF_MARKER = JPEG_APP0 + 1,
  LONGEST_SEGMENT = 0xFFFF,
  MOST_SCANS = 64, // Each goes over the whole picture. Encoders write about ten.
  MOST_MEMORY = 512 << 20,
  CMYK = 4,
};

typedef struct {
  struct jpeg_decompress_struct jpeg;
  struct jpeg_error_mgr errors;
  struct jpeg_progress_mgr progress;
  jmp_buf escape;
  vfd_reader *reader;
} decoder;

static void on_error(j_common_ptr jpeg) {
  decoder *state = jpeg->client_data;
  char reason[JMSG_LENGTH_MAX];
  jpeg->err->format_message(jpeg, reason);
  if (jpeg->err->msg_code == JWRN_JPEG_EOF)
    vfd_reader_cut_off(state->reader);
  else
    vfd_reader_damaged(state->reader, reason);
  longjmp(state->escape, 1);
}

// libjpeg only warns of missing data, and makes up the rest of the picture.
static void on_message(j_common_ptr jpeg, int level) {
  int code = jpeg->err->msg_code;
  if (level < 0 && (code == JWRN_JPEG_EOF || code == JWRN_HIT_MARKER || code == JWRN_HUFF_BAD_CODE))
    on_error(jpeg);
}

static void on_progress(j_common_ptr jpeg) {
  decoder *state = jpeg->client_data;
  if (state->jpeg.input_scan_number > MOST_SCANS) {
    vfd_fail(state->reader->error, VFD_LIMIT, "%s: the JPEG has more than %d scans",
             state->reader->name, MOST_SCANS);
    longjmp(state->escape, 1);
  }
}

// A photograph that is to fit a display is decoded at down to an eighth of its size, which saves
// most of the time and memory. It keeps some pixels for each dot, whichever way it is turned.
static unsigned reduction(const decoder *state) {
  enum { MOST = 8, PIXELS_A_DOT = 2 };
  const vfd_image_options *options = state->reader->options;
  unsigned wanted = VFD_MAX(options->fit_width, options->fit_height) * PIXELS_A_DOT;
  unsigned side = VFD_MIN(state->jpeg.image_width, state->jpeg.image_height), factor = 1;
  bool is_sheet = options->frame_width || options->frame_height;
  while (wanted > 0 && !is_sheet && factor < MOST && side / (factor * 2) >= wanted)
    factor *= 2;
  return factor;
}

static vfd_pixel pixel_of(const struct jpeg_decompress_struct *jpeg, const JSAMPLE *sample) {
  if (jpeg->output_components == 1)
    return (vfd_pixel){sample[0], UINT8_MAX};
  vfd_pixel pixel = vfd_pixel_of(sample[0], sample[1], sample[2], UINT8_MAX);
  // CMYK files store the light that each ink lets through.
  if (jpeg->output_components == CMYK)
    pixel.brightness = pixel.brightness * sample[3] / UINT8_MAX;
  return pixel;
}

static bool read_rows(decoder *state) {
  struct jpeg_decompress_struct *jpeg = &state->jpeg;
  if (!vfd_reader_begin(state->reader, jpeg->output_width, jpeg->output_height))
    return false;
  JSAMPARRAY rows = jpeg->mem->alloc_sarray((j_common_ptr)jpeg, JPOOL_IMAGE,
                                            jpeg->output_width * jpeg->output_components, 1);
  vfd_pixel *pixel = state->reader->pixels;
  while (jpeg->output_scanline < jpeg->output_height) {
    jpeg_read_scanlines(jpeg, rows, 1);
    for (size_t x = 0; x < jpeg->output_width; x++)
      *pixel++ = pixel_of(jpeg, rows[0] + x * jpeg->output_components);
  }
  jpeg_finish_decompress(jpeg);
  return true;
}

static bool decode(decoder *state) {
  if (setjmp(state->escape))
    return false;
  struct jpeg_decompress_struct *jpeg = &state->jpeg;
  vfd_reader *reader = state->reader;
  jpeg_create_decompress(jpeg);
  jpeg->progress = &state->progress;
  jpeg->mem->max_memory_to_use = MOST_MEMORY;
  jpeg_mem_src(jpeg, reader->bytes, reader->length);
  jpeg_save_markers(jpeg, EXIF_MARKER, LONGEST_SEGMENT);
  jpeg_read_header(jpeg, TRUE);
  if (!vfd_reader_check_size(reader, jpeg->image_width, jpeg->image_height))
    return false;
  for (jpeg_saved_marker_ptr marker = jpeg->marker_list; marker; marker = marker->next)
    vfd_exif_turn(marker->data, marker->data_length, &reader->turn);
  if (jpeg->jpeg_color_space == JCS_YCbCr)
    jpeg->out_color_space = JCS_GRAYSCALE;
  jpeg->scale_num = 1;
  jpeg->scale_denom = reduction(state);
  jpeg_start_decompress(jpeg);
  return read_rows(state);
}

bool vfd_read_jpeg(vfd_reader *reader) {
  decoder state = {.reader = reader, .progress = {.progress_monitor = on_progress}};
  state.jpeg.client_data = &state;
  state.jpeg.err = jpeg_std_error(&state.errors);
  state.errors.error_exit = on_error;
  state.errors.emit_message = on_message;
  bool succeeded = decode(&state);
  jpeg_destroy_decompress(&state.jpeg);
  return succeeded && vfd_reader_end_frame(reader, VFD_NO_DELAY);
}

#else

bool vfd_read_jpeg(vfd_reader *reader) {
  return vfd_reader_lacks(reader, "libjpeg");
}

#endif
