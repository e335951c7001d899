// Windows and OS/2 bitmaps, of 1 to 32 bits a pixel, with bit fields or run lengths.
#include "canvas/reader.h"

#include <stdlib.h>

// Places in the file.
enum {
  DATA_OFFSET = 10,
  HEADER = 14,
  CORE_WIDTH = 18,
  CORE_HEIGHT = 20,
  CORE_DEPTH = 24,
  WIDTH = 18,
  HEIGHT = 22,
  DEPTH = 28,
  COMPRESSION = 30,
  COLOURS_USED = 46,
  MASKS = 54,
};
enum { CORE_HEADER_SIZE = 12, INFO_HEADER_SIZE = 40, ALPHA_HEADER_SIZE = 56 };
enum { PLAIN = 0, RUNS_OF_8 = 1, RUNS_OF_4 = 2, BIT_FIELDS = 3, ALPHA_BIT_FIELDS = 6 };
enum { END_OF_LINE, END_OF_BITMAP, JUMP }; // What may follow a count of 0 among the runs.
enum { RED, GREEN, BLUE, ALPHA, CHANNELS };

typedef struct {
  vfd_reader *reader;
  uint32_t header_size, compression, data;
  int64_t width, height;
  int depth;
  uint32_t masks[CHANNELS];
  vfd_pixel palette[256];
} bitmap;

// Low byte first. Bytes beyond the end are 0.
static uint32_t number_at(const vfd_reader *reader, size_t offset, int size) {
  uint32_t number = 0;
  for (int i = 0; i < size && offset + i < reader->length; i++)
    number |= (uint32_t)reader->bytes[offset + i] << 8 * i;
  return number;
}

static void read_palette(bitmap *file) {
  bool is_core = file->header_size == CORE_HEADER_SIZE;
  uint32_t used = is_core ? 0 : number_at(file->reader, COLOURS_USED, 4);
  size_t size = is_core ? 3 : 4, at = HEADER + (size_t)file->header_size;
  for (uint32_t i = 0; i < VFD_COUNT(file->palette); i++, at += size) {
    bool is_there = (used == 0 || i < used) && at + size <= file->data;
    uint32_t colour = is_there ? number_at(file->reader, at, 3) : 0;
    file->palette[i] = vfd_pixel_of(colour >> 16, colour >> 8 & 0xFF, colour & 0xFF, UINT8_MAX);
  }
}

static void read_masks(bitmap *file) {
  int bits = file->depth == 16 ? 5 : 8;
  for (int i = RED; i <= BLUE; i++)
    file->masks[i] = file->compression == PLAIN ? ((1U << bits) - 1) << (BLUE - i) * bits
                                                : number_at(file->reader, MASKS + 4 * i, 4);
  if (file->compression == ALPHA_BIT_FIELDS ||
      (file->compression == BIT_FIELDS && file->header_size >= ALPHA_HEADER_SIZE))
    file->masks[ALPHA] = number_at(file->reader, MASKS + 4 * ALPHA, 4);
}

static bool is_known_kind(const bitmap *file) {
  int depth = file->depth;
  switch (file->compression) {
  case PLAIN:
    return depth == 24 || (depth <= 32 && __builtin_popcount(depth) == 1);
  case RUNS_OF_8:
    return depth == 8;
  case RUNS_OF_4:
    return depth == 4;
  case BIT_FIELDS:
  case ALPHA_BIT_FIELDS:
    return depth == 16 || depth == 32;
  default:
    return false;
  }
}

static bool read_header(bitmap *file) {
  vfd_reader *reader = file->reader;
  file->data = number_at(reader, DATA_OFFSET, 4);
  file->header_size = number_at(reader, HEADER, 4);
  if (reader->length < HEADER + CORE_HEADER_SIZE || reader->length <= file->data)
    return vfd_reader_cut_off(reader);
  bool is_core = file->header_size == CORE_HEADER_SIZE;
  if ((!is_core && file->header_size < INFO_HEADER_SIZE) ||
      file->data < HEADER + (uint64_t)file->header_size)
    return vfd_reader_damaged(reader, "its header is of no known kind");
  file->width = (int32_t)(is_core ? number_at(reader, CORE_WIDTH, 2) : number_at(reader, WIDTH, 4));
  file->height =
      (int32_t)(is_core ? number_at(reader, CORE_HEIGHT, 2) : number_at(reader, HEIGHT, 4));
  file->depth = (int)number_at(reader, is_core ? CORE_DEPTH : DEPTH, 2);
  file->compression = is_core ? PLAIN : number_at(reader, COMPRESSION, 4);
  if (!is_known_kind(file))
    return vfd_fail(reader->error, VFD_UNSUPPORTED,
                    "%s: cannot read a BMP of %d bits a pixel with compression %u", reader->name,
                    file->depth, file->compression);
  read_palette(file);
  read_masks(file);
  return true;
}

static int channel(uint32_t value, uint32_t mask) {
  return mask ? (int)((uint64_t)(value & mask) * UINT8_MAX / mask) : 0;
}

// The pixel in place `x` of those that are packed from `offset` on.
static vfd_pixel pixel_at(const bitmap *file, size_t offset, int x) {
  int depth = file->depth;
  uint32_t value = number_at(file->reader, offset + (size_t)x * depth / 8, (depth + 7) / 8);
  if (depth <= 8)
    return file->palette[value >> (8 - depth - x * depth % 8) & ((1U << depth) - 1)];
  const uint32_t *masks = file->masks;
  return vfd_pixel_of(channel(value, masks[RED]), channel(value, masks[GREEN]),
                      channel(value, masks[BLUE]),
                      masks[ALPHA] ? channel(value, masks[ALPHA]) : UINT8_MAX);
}

static bool read_rows(bitmap *file) {
  vfd_reader *reader = file->reader;
  size_t row_length = ((size_t)reader->width * file->depth + 31) / 32 * 4;
  if (reader->length - file->data < row_length * reader->height)
    return vfd_reader_cut_off(reader);
  bool is_visible = false;
  vfd_pixel *pixel = reader->pixels;
  for (int y = 0; y < reader->height; y++) {
    for (int x = 0; x < reader->width; x++, pixel++) {
      *pixel = pixel_at(file, file->data + y * row_length, x);
      is_visible |= pixel->opacity > 0;
    }
  }
  // Some programs declare an alpha channel and leave it at 0.
  while (!is_visible && pixel > reader->pixels)
    (--pixel)->opacity = UINT8_MAX;
  return true;
}

// A run repeats the pixels of its one byte, whereas a literal has bytes for them all.
static void put_pixels(const bitmap *file, int x, int y, int count, size_t offset, bool is_run) {
  const vfd_reader *reader = file->reader;
  for (int i = 0; i < count && x + i < reader->width && y < reader->height; i++)
    reader->pixels[y * reader->width + x + i] =
        pixel_at(file, offset, is_run ? i % (8 / file->depth) : i);
}

static bool read_runs(const bitmap *file) {
  vfd_reader *reader = file->reader;
  int x = 0, y = 0;
  for (size_t at = file->data; at + 2 <= reader->length;) {
    int count = reader->bytes[at], value = reader->bytes[at + 1];
    at += 2;
    if (count > 0) {
      put_pixels(file, x, y, count, at - 1, true);
      x += count;
    } else if (value == END_OF_BITMAP) {
      return true;
    } else if (value == END_OF_LINE) {
      x = 0;
      y++;
    } else if (value == JUMP) {
      x += (int)number_at(reader, at++, 1);
      y += (int)number_at(reader, at++, 1);
    } else {
      put_pixels(file, x, y, value, at, false);
      x += value;
      at += (value * file->depth + 15) / 16 * 2;
    }
    x = VFD_MIN(x, reader->width);
    y = VFD_MIN(y, reader->height);
  }
  return vfd_reader_cut_off(reader);
}

bool vfd_read_bmp(vfd_reader *reader) {
  bitmap file = {.reader = reader};
  if (!read_header(&file) || !vfd_reader_begin(reader, file.width, llabs(file.height)))
    return false;
  // The bottom row comes first, unless the height is negative.
  reader->turn.flip = file.height > 0;
  bool has_runs = file.compression == RUNS_OF_8 || file.compression == RUNS_OF_4;
  return (has_runs ? read_runs(&file) : read_rows(&file)) &&
         vfd_reader_end_frame(reader, VFD_NO_DELAY);
}
