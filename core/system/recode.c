#include "system/recode.h"

#include <errno.h>
#include <iconv.h>
#include <string.h>
#include <strings.h>

static const char replacement[] = {'\xEF', '\xBF', '\xBD'};

// Skipping less than a code unit would garble all that follows.
static size_t unit_size(const char *encoding) {
  if (strncasecmp(encoding, "UTF-32", strlen("UTF-32")) == 0)
    return 4;
  return strncasecmp(encoding, "UTF-16", strlen("UTF-16")) == 0 ? 2 : 1;
}

bool vfd_recode(const char *encoding, vfd_recoding *text, vfd_error *error) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if ((intptr_t)converter == -1)
    return vfd_fail(error, VFD_UNSUPPORTED, "iconv does not know the encoding '%s'", encoding);
  while (iconv(converter, (char **)&text->input, &text->input_left, &text->output,
               &text->output_left) == (size_t)-1 &&
         errno == EILSEQ && text->input_left > 0 && text->output_left >= sizeof replacement) {
    size_t skipped = VFD_MIN(unit_size(encoding), text->input_left);
    text->input += skipped;
    text->input_left -= skipped;
    text->output = mempcpy(text->output, replacement, sizeof replacement);
    text->output_left -= sizeof replacement;
  }
  // Some code pages hold a letter back, in case an accent follows.
  iconv(converter, NULL, NULL, &text->output, &text->output_left);
  iconv_close(converter);
  return true;
}
