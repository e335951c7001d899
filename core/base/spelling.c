#include "base/spelling.h"

#include <ctype.h>
#include <string.h>

#include "base/common.h"

enum { LONGEST = 48 };

int vfd_spelling_distance(const char *a, const char *b) {
  int a_length = (int)strnlen(a, LONGEST), b_length = (int)strnlen(b, LONGEST);
  int row[LONGEST + 1];
  for (int j = 0; j <= LONGEST; j++)
    row[j] = j;
  for (int i = 0; i < a_length; i++) {
    int diagonal = row[0]++;
    for (int j = 0; j < b_length; j++) {
      int changed = diagonal + (tolower((unsigned char)a[i]) != tolower((unsigned char)b[j]));
      int added_or_dropped = VFD_MIN(row[j], row[j + 1]) + 1;
      diagonal = row[j + 1];
      row[j + 1] = VFD_MIN(changed, added_or_dropped);
    }
  }
  return row[b_length];
}
