// Netpbm's bitmaps, plain (P1) and binary (P4).
#include "canvas/reader.h"

typedef struct {
  const uint8_t *at, *end;
} cursor;

static bool is_space(uint8_t byte) {
  return byte == ' ' || (byte >= '\t' && byte <= '\r');
}

static void skip_comment(cursor *text) {
  if (text->at < text->end && *text->at == '#')
    while (text->at < text->end && *text->at != '\n' && *text->at != '\r')
      text->at++;
}

// False at the end of the file.
static bool skip_spaces(cursor *text) {
  for (skip_comment(text); text->at < text->end && is_space(*text->at); skip_comment(text))
    text->at++;
  return text->at < text->end;
}

// 0 if there is none.
static int64_t read_side(cursor *text) {
  int64_t side = 0;
  for (skip_spaces(text); text->at < text->end && *text->at >= '0' && *text->at <= '9'; text->at++)
    side = VFD_MIN(side * 10 + (*text->at - '0'), INT32_MAX);
  return side;
}

static bool read_plain(vfd_reader *reader, cursor text) {
  for (size_t i = 0; i < (size_t)reader->width * reader->height; i++, text.at++) {
    if (!skip_spaces(&text))
      return vfd_reader_cut_off(reader);
    if (*text.at != '0' && *text.at != '1')
      return vfd_reader_damaged(reader, "a pixel is neither 0 nor 1");
    reader->pixels[i] = vfd_pixel_of_bit(*text.at == '1');
  }
  return true;
}

static bool read_binary(vfd_reader *reader, cursor text) {
  ptrdiff_t row_length = (reader->width + 7) / 8, length = row_length * reader->height;
  // One space ends the header, but programs on Windows write CR LF.
  if (text.end - text.at == length + 2 && text.at[0] == '\r' && text.at[1] == '\n')
    text.at++;
  if (text.end - text.at < length + 1)
    return vfd_reader_cut_off(reader);
  if (!is_space(*text.at))
    return vfd_reader_damaged(reader, "its height is not a number");
  vfd_pixel *pixel = reader->pixels;
  for (const uint8_t *row = text.at + 1; row < text.at + 1 + length; row += row_length)
    for (int x = 0; x < reader->width; x++)
      *pixel++ = vfd_pixel_of_bit(row[x / 8] & 0x80 >> x % 8);
  return true;
}

bool vfd_read_pbm(vfd_reader *reader) {
  cursor text = {reader->bytes + 2, reader->bytes + reader->length};
  int64_t width = read_side(&text), height = read_side(&text);
  skip_comment(&text);
  if (text.at == text.end)
    return vfd_reader_cut_off(reader);
  return vfd_reader_begin(reader, width, height) &&
         (reader->bytes[1] == '1' ? read_plain(reader, text) : read_binary(reader, text)) &&
         vfd_reader_end_frame(reader, VFD_NO_DELAY);
}
