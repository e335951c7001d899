#include "charset/tables.h"

#include <string.h>
#include <uchar.h>

enum { UPPER_HALF = 0x80, DELETE = 0x7F, UNKNOWN = '?' };

// Each string is one row of a chart. A question mark is a glyph that could not be identified.
typedef char32_t chart_row[17];

static const chart_row symbols_7806[] = {U"?????????♪℃℉?▶◀?"};
static const chart_row katakana_7806_low[] = {U"Ä?Åá??ÖöØøÜü????", U"Ææ£₧?○?◇?Ç?≤≥?↑?"};
static const chart_row katakana_7806_high[] = {U"αäβεμσρg√?j?¢?ñö", U"pqθ∞ΩüΣπ?y千万円÷ █"};
static const chart_row cyrillic_7806[] = {U"?ЁЂЃЄІЇЈЉЊЋ?ÝЎЏŽ", U"?ёђѓєіїјљњћ?ýўџž",
                                          U"ÁĆČĐĎĘÉĚÍŇÓŘŠŤÚŮ", U"áćčđďęéěíňóřšťúů"};
static const chart_row signs_k610[] = {U"Ë?ƒŀĿαγδεηθλπτφω", U"ΣΩ≡×÷???≤≥≠√∂∫∞▒",
                                       U"°¡¢¤§µ¶´®©ª±¨˜¬¯", U"º¹²³½¼?◆◀▶●○«?»¿"};

static const char national_codes[] = "#$@[\\]^`{|}~";
static const chart_row national_sets[] = {
    U"#$@[\\]^`{|}~", U"#$à°ç§^`éùè¨",  U"#$§ÄÖÜ^`äöüß", U"£$@[\\]^`{|}~", U"#$@ÆØÅ^`æøå~",
    U"#¤ÉÄÖÅÜéäöåü",  U"#$@°\\é^ùàòèì", U"₧$@¡Ñ¿^`¨ñ}~", U"#$@[¥]^`{|}~",  U"#¤ÉÆØÅÜéæøåü",
    U"#$ÉÆØÅÜéæøåü",  U"#$á¡Ñ¿é`íñóú",  U"#$á¡Ñ¿éüíñóú", U"#$@[₩]^`{|}~"};

static uint32_t in_chart(const chart_row *rows, int place) {
  char32_t glyph = rows[place / 16][place % 16];
  return glyph == UNKNOWN ? 0 : glyph;
}

// Printable ASCII, but for the `codes` that show `glyphs`.
static uint32_t in_ascii(uint8_t code, const char *codes, const char32_t *glyphs) {
  const char *found = code ? strchr(codes, code) : NULL;
  if (found)
    return glyphs[found - codes] == UNKNOWN ? 0 : glyphs[found - codes];
  return code >= ' ' && code < DELETE ? code : 0;
}

// JIS X 0201.
static uint32_t in_katakana(uint8_t code) {
  return code >= 0xA1 && code <= 0xDF ? U'｡' + code - 0xA1 : 0;
}

static uint32_t in_7806(vfd_charset_kind kind, uint8_t code, bool sure) {
  enum { SYMBOLS = 0x10, YO = 0x81, SMALL_YO = 0x91 };
  if (code >= SYMBOLS && code < ' ')
    return in_chart(symbols_7806, code - SYMBOLS);
  if (code < UPPER_HALF)
    return in_ascii(code, "\\~\x7F", U"¥→←");
  if (kind == VFD_CHARSET_7806_INTERNATIONAL)
    return 0;
  if (kind == VFD_CHARSET_7806_KATAKANA) {
    if (code < 0xA0)
      return in_chart(katakana_7806_low, code - UPPER_HALF);
    return code < 0xE0 ? in_katakana(code) : in_chart(katakana_7806_high, code - 0xE0);
  }
  if (code >= 0xC0)
    return U'А' + code - 0xC0;
  return sure && code != YO && code != SMALL_YO ? 0 : in_chart(cyrillic_7806, code - UPPER_HALF);
}

static uint32_t in_k610(vfd_charset_kind kind, uint8_t code, bool sure) {
  if (code < UPPER_HALF)
    return in_ascii(code, "^_~\x7F", U"€█£¥");
  if (kind == VFD_CHARSET_K610_CYRILLIC || (sure && strchr("\x80\x83\x84\xA8\xA9", code)))
    return 0;
  return code >= 0xC0 ? code : in_chart(signs_k610, code - UPPER_HALF);
}

static uint32_t in_3900b(const vfd_charset *charset, uint8_t code) {
  enum { KATAKANA = 1 };
  if (code >= UPPER_HALF)
    return charset->table == KATAKANA ? in_katakana(code) : 0;
  size_t set = charset->international < VFD_COUNT(national_sets) ? charset->international : 0;
  return in_ascii(code, national_codes, national_sets[set]);
}

uint32_t vfd_charset_look_up(const vfd_charset *charset, uint8_t code, bool sure) {
  switch (charset->kind) {
  case VFD_CHARSET_MINI:
    return code > '_' ? 0 : in_ascii(code, "\"$&'\\", U"????£");
  case VFD_CHARSET_K610:
  case VFD_CHARSET_K610_CYRILLIC:
    return in_k610(charset->kind, code, sure);
  case VFD_CHARSET_3900B:
    return in_3900b(charset, code);
  default:
    return in_7806(charset->kind, code, sure);
  }
}
