// Small files that are read and replaced whole.
#ifndef VFD_SYSTEM_FILE_H
#define VFD_SYSTEM_FILE_H

#include "base/error.h"

// Refuses what is not a regular file, so it never blocks. A longer file is VFD_LIMIT.
bool vfd_small_file_read(const char *path, char *bytes, size_t capacity, size_t *length,
                         vfd_error *error);

// After a crash or a power cut the file is wholly the old one or wholly the new. Follows a link,
// keeps the permissions and makes missing folders.
bool vfd_small_file_replace(const char *path, const char *bytes, size_t length, vfd_error *error);

#endif
