// X bitmaps: C source, with two #defines for the size and an array of bytes or, in X10, of shorts.
#include "canvas/reader.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
  const char *rest, *end;
  const char *word; // A name, a number or one sign.
  size_t length;
} scanner;

// Names come from file names, so they may have accents.
static bool is_in_word(char byte) {
  return (uint8_t)byte > ' ' && !strchr("{}[],;=/#", byte);
}

static void skip_past(scanner *text, const char *closer) {
  const char *found = memmem(text->rest, text->end - text->rest, closer, strlen(closer));
  text->rest = found ? found + strlen(closer) : text->end;
}

// False at the end of the file.
static bool scan(scanner *text) {
  while (text->rest < text->end) {
    text->word = text->rest++;
    bool may_be_comment = *text->word == '/' && text->rest < text->end;
    if (may_be_comment && (*text->rest == '*' || *text->rest == '/')) {
      skip_past(text, *text->rest++ == '*' ? "*/" : "\n");
    } else if ((uint8_t)*text->word > ' ') {
      while (is_in_word(*text->word) && text->rest < text->end && is_in_word(*text->rest))
        text->rest++;
      text->length = text->rest - text->word;
      return true;
    }
  }
  return false;
}

static bool ends_with(const scanner *text, const char *ending) {
  size_t length = strlen(ending);
  return text->length >= length && memcmp(text->word + text->length - length, ending, length) == 0;
}

static bool is_word(const scanner *text, const char *word) {
  return text->length == strlen(word) && ends_with(text, word);
}

// -1 if the word is no number.
static int64_t number_of(const scanner *text) {
  char digits[16] = "", *end;
  if (text->length >= sizeof digits)
    return -1;
  memcpy(digits, text->word, text->length);
  int64_t number = strtoll(digits, &end, 0);
  return *end ? -1 : number;
}

static bool read_bits(vfd_reader *reader, scanner *text, int bits) {
  for (int y = 0; y < reader->height; y++) {
    for (int left = 0; left < reader->width; left += bits) {
      if (!scan(text) || (is_word(text, ",") && !scan(text)))
        return vfd_reader_cut_off(reader);
      if (is_word(text, "}"))
        return vfd_reader_damaged(reader, "it has too few bytes for its size");
      if (text->rest == text->end)
        return vfd_reader_cut_off(reader);
      int64_t value = number_of(text);
      if (value < 0 || value >> bits != 0)
        return vfd_reader_damaged(reader, "its array holds something that is no byte");
      for (int x = left; x < VFD_MIN(left + bits, reader->width); x++)
        reader->pixels[y * reader->width + x] = vfd_pixel_of_bit(value >> (x - left) & 1);
    }
  }
  while (scan(text))
    if (is_word(text, "}"))
      return true;
  return vfd_reader_cut_off(reader);
}

bool vfd_read_xbm(vfd_reader *reader) {
  scanner text = {.rest = (const char *)reader->bytes};
  text.end = text.rest + reader->length;
  int64_t width = 0, height = 0;
  int bits = 8;
  while (scan(&text)) {
    if (is_word(&text, "{"))
      return vfd_reader_begin(reader, width, height) && read_bits(reader, &text, bits) &&
             vfd_reader_end_frame(reader, VFD_NO_DELAY);
    if (is_word(&text, "short"))
      bits = 16;
    if (!is_word(&text, "define") || !scan(&text))
      continue;
    int64_t *side = ends_with(&text, "width")    ? &width
                    : ends_with(&text, "height") ? &height
                                                 : NULL;
    if (side && scan(&text))
      *side = number_of(&text);
  }
  return vfd_reader_cut_off(reader);
}
