// The character tables of the modules' own fonts.
#ifndef VFD_CHARSET_CHARSET_H
#define VFD_CHARSET_CHARSET_H

#include "base/buffer.h"

typedef enum {
  VFD_CHARSET_MINI, // 7806 and K610.
  VFD_CHARSET_7806_KATAKANA,
  VFD_CHARSET_7806_CYRILLIC,
  VFD_CHARSET_7806_INTERNATIONAL,
  VFD_CHARSET_K610,
  VFD_CHARSET_K610_CYRILLIC,
  VFD_CHARSET_3900B,
} vfd_charset_kind;

typedef struct {
  vfd_charset_kind kind;
  // 3900B only, as on the wire: the n of 1B 52, the n of 1B 74, and the m of 1F 28 67 0F.
  uint8_t international, table, two_byte_set;
  bool two_byte;
} vfd_charset;

// The Unicode character of a code, or 0 where the table has none or it is not known. A 2-byte
// code is lead * 256 + trail.
uint32_t vfd_charset_decode(const vfd_charset *charset, unsigned code);

// True if the byte starts a 2-byte code.
bool vfd_charset_is_lead(const vfd_charset *charset, uint8_t byte);

// Adds the codes for a user's text, and stops once there are more than `most`. A character that the
// table lacks becomes a plainer one or a question mark. No code is a command: a line break becomes
// `line_break`, and any other control character a question mark.
void vfd_charset_encode(const vfd_charset *charset, const char *utf8, size_t length,
                        uint8_t line_break, size_t most, vfd_buffer *codes);

#endif
