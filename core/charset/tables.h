// The parts of the character tables that are no standard code page.
#ifndef VFD_CHARSET_TABLES_H
#define VFD_CHARSET_TABLES_H

#include "charset/charset.h"

// As vfd_charset_decode, but 0 for all that iconv knows. With `sure`, also 0 for a character that
// was pieced together from a damaged chart, and which text therefore does not use.
uint32_t vfd_charset_look_up(const vfd_charset *charset, uint8_t code, bool sure);

#endif
