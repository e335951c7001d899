// Reading the file of an image or a font.
#ifndef VFD_CANVAS_FILE_H
#define VFD_CANVAS_FILE_H

#include "base/buffer.h"
#include "base/error.h"

#define VFD_UTF8_MARK "\xEF\xBB\xBF"

// Fills an empty buffer, which must be freed in any case, with a regular file. Pipes and devices,
// which could block for ever, are refused.
bool vfd_read_whole_file(const char *path, size_t most, vfd_buffer *content, vfd_error *error);

// Fails with the message for more than `most` bytes.
bool vfd_fail_too_long(vfd_error *error, const char *name, size_t most);

// For files that are text in ASCII, which editors on Windows offer to save as UTF-16.
bool vfd_is_utf16(const uint8_t *bytes, size_t length);
bool vfd_fail_utf16(vfd_error *error, const char *name);

#endif
