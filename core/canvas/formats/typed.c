// Pictures typed as text: a line is a row, and a character a dot.
#include "canvas/reader.h"

#include "base/unicode.h"

// The part of the text that is picture: without blank lines around it or a common indent.
typedef struct {
  int64_t first, last; // Lines, from 1.
  int64_t left, right;
} extent;

typedef struct {
  vfd_text text;
  int64_t line, column;
  uint32_t character;
} cursor;

static bool is_among(uint32_t character, const uint16_t *set) {
  while (*set && *set != character)
    set++;
  return *set != 0;
}

static bool is_lit(uint32_t character) {
  return is_among(character, u"#Xx*@Oo1█●■");
}

static bool is_dark(uint32_t character) {
  return is_among(character, u".-_0·░");
}

static cursor start_of(const vfd_reader *reader) {
  const char *text = (const char *)reader->bytes;
  return (cursor){.text = {text, text + reader->length}, .line = 1, .column = -1};
}

// Goes to the next character that is not a space.
static bool advance(cursor *at) {
  while (vfd_unicode_next(&at->text, &at->character)) {
    at->column++;
    if (at->character == '\n') {
      at->line++;
      at->column = -1;
    } else if (at->character != ' ' && at->character != VFD_NO_BREAK_SPACE) {
      return true;
    }
  }
  return false;
}

static bool refuse(vfd_reader *reader, const cursor *at) {
  if (at->character == VFD_REPLACEMENT)
    return vfd_fail(reader->error, VFD_BAD_DATA, "%s: line %d is not UTF-8; save it as UTF-8",
                    reader->name, (int)at->line);
  return vfd_fail(reader->error, VFD_BAD_DATA,
                  "%s: line %d, column %d is no dot: write # for lit and . for dark", reader->name,
                  (int)at->line, (int)at->column + 1);
}

bool vfd_starts_as_typed(const vfd_reader *reader) {
  cursor at = start_of(reader);
  return advance(&at) &&
         (is_lit(at.character) || is_dark(at.character) || at.character == VFD_REPLACEMENT);
}

bool vfd_read_typed(vfd_reader *reader) {
  extent ink = {.left = INT64_MAX};
  for (cursor at = start_of(reader); advance(&at);) {
    if (!is_lit(at.character) && !is_dark(at.character))
      return refuse(reader, &at);
    ink = (extent){ink.first ? ink.first : at.line, at.line, VFD_MIN(ink.left, at.column),
                   VFD_MAX(ink.right, at.column)};
  }
  if (!ink.first)
    return vfd_fail(reader->error, VFD_BAD_DATA, "%s: it has no dots", reader->name);
  if (!vfd_reader_begin(reader, ink.right - ink.left + 1, ink.last - ink.first + 1))
    return false;
  for (size_t i = 0; i < (size_t)reader->width * reader->height; i++)
    reader->pixels[i] = vfd_pixel_of_bit(false);
  for (cursor at = start_of(reader); advance(&at);)
    reader->pixels[(at.line - ink.first) * reader->width + at.column - ink.left] =
        vfd_pixel_of_bit(is_lit(at.character));
  return vfd_reader_end_frame(reader, VFD_NO_DELAY);
}
