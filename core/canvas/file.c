#include "canvas/file.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "system/file.h"

bool vfd_fail_too_long(vfd_error *error, const char *name, size_t most) {
  return vfd_fail(error, VFD_LIMIT, "%s: larger than the limit of %zu MiB", name, most >> 20);
}

bool vfd_read_whole_file(const char *path, size_t most, vfd_buffer *content, vfd_error *error) {
  // Before opening, since merely opening a serial port moves its lines.
  struct stat status;
  if (stat(path, &status) != 0)
    return vfd_fail_errno(error, errno, "%s", path);
  if (!S_ISREG(status.st_mode))
    return vfd_fail(error, VFD_IO, "%s: %s", path,
                    S_ISDIR(status.st_mode) ? "is a directory" : "not a regular file");
  if ((uint64_t)status.st_size > most)
    return vfd_fail_too_long(error, path, most);
  size_t size = (size_t)status.st_size;
  *content = (vfd_buffer){.bytes = calloc(size + 1, 1), .capacity = size + 1};
  if (!content->bytes)
    return vfd_fail_memory(error);
  return vfd_small_file_read(path, (char *)content->bytes, size, &content->length, error);
}

// It has a byte-order mark or, if not, a NUL on the same side of each of its first characters.
bool vfd_is_utf16(const uint8_t *bytes, size_t length) {
  enum { SHORTEST = 6, ENOUGH = 32 };
  if (length >= 2 && (memcmp(bytes, "\xFF\xFE", 2) == 0 || memcmp(bytes, "\xFE\xFF", 2) == 0))
    return true;
  if (length < SHORTEST)
    return false;
  int nul = bytes[0] == 0 ? 0 : 1;
  for (size_t i = 0; i + 1 < VFD_MIN(length, ENOUGH); i += 2)
    if (bytes[i + nul] != 0 || bytes[i + 1 - nul] == 0)
      return false;
  return true;
}

bool vfd_fail_utf16(vfd_error *error, const char *name) {
  return vfd_fail(error, VFD_BAD_DATA, "%s: the text is UTF-16; save it as UTF-8", name);
}
