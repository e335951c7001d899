// Any bytes as text, in any table: no code may be a command, and each must decode to a character.
#include "charset/charset.h"

#include <stdlib.h>

enum { KIND, INTERNATIONAL, TABLE, TWO_BYTE, TEXT };

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  if (size < TEXT)
    return 0;
  vfd_charset charset = {.kind = (vfd_charset_kind)(data[KIND] % (VFD_CHARSET_3900B + 1))};
  if (charset.kind == VFD_CHARSET_3900B)
    charset = (vfd_charset){charset.kind, data[INTERNATIONAL] % 16, data[TABLE] % 32,
                            data[TWO_BYTE] % 4, data[TWO_BYTE] & 4};
  bool is_7806 =
      charset.kind >= VFD_CHARSET_7806_KATAKANA && charset.kind <= VFD_CHARSET_7806_INTERNATIONAL;
  uint8_t least = is_7806 ? 0x10 : ' ';

  vfd_buffer codes = {0};
  vfd_charset_encode(&charset, (const char *)data + TEXT, size - TEXT, ' ', SIZE_MAX, &codes);
  for (size_t i = 0; i < codes.length; i++) {
    unsigned code = codes.bytes[i];
    if (vfd_charset_is_lead(&charset, code)) {
      if (++i == codes.length)
        abort();
      code = code << 8 | codes.bytes[i];
    }
    if (codes.bytes[i] < least || vfd_charset_decode(&charset, code) == 0)
      abort();
  }
  vfd_buffer_free(&codes);
  return 0;
}
