#include "canvas/image.h"

#include <stdlib.h>
#include <string.h>

#include "canvas/file.h"
#include "canvas/reader.h"

typedef struct {
  const char *signature, *name;
  bool (*read)(vfd_reader *reader);
} format;

static const format typed = {"", "text picture", vfd_read_typed};

static bool starts_with(const vfd_reader *reader, const char *signature) {
  size_t length = strlen(signature);
  return reader->length >= length && memcmp(reader->bytes, signature, length) == 0;
}

static bool refuse_unknown(vfd_reader *reader) {
  if (vfd_is_utf16(reader->bytes, reader->length))
    return vfd_fail_utf16(reader->error, reader->name);
  return vfd_fail(reader->error, VFD_BAD_DATA, "%s: %s", reader->name,
                  reader->length == 0 ? "it is empty"
                                      : "not a PNG, GIF, JPEG, BMP, PBM, XBM or text picture");
}

static format format_of(const vfd_reader *reader) {
  static const format signed_formats[] = {
      {"\x89PNG", "PNG", vfd_read_png},    {"GIF8", "GIF", vfd_read_gif},
      {"\xFF\xD8", "JPEG", vfd_read_jpeg}, {"BM", "BMP", vfd_read_bmp},
      {"P1", "PBM", vfd_read_pbm},         {"P4", "PBM", vfd_read_pbm},
  };
  for (size_t i = 0; i < VFD_COUNT(signed_formats); i++)
    if (starts_with(reader, signed_formats[i].signature))
      return signed_formats[i];
  // Text has no signature. Its reader says which line is wrong, if it starts as a picture does.
  bool is_text = reader->length > 0 && !memchr(reader->bytes, 0, reader->length);
  if (is_text && memmem(reader->bytes, reader->length, "#define", strlen("#define")))
    return (format){.name = "XBM", .read = vfd_read_xbm};
  return is_text && vfd_starts_as_typed(reader) ? typed : (format){.read = refuse_unknown};
}

static bool read_once(vfd_reader *reader, format kind) {
  reader->format = kind.name;
  bool succeeded = kind.read(reader);
  free(reader->pixels);
  reader->pixels = NULL;
  return succeeded;
}

// Only after its last frame is an image known to be a dark shape on a transparent ground.
static bool read_image(vfd_reader *reader, format kind) {
  if (!read_once(reader, kind))
    return false;
  if (reader->saw_bright || !reader->saw_transparent)
    return true;
  vfd_image_free(reader->image);
  reader->is_silhouette = true;
  return read_once(reader, kind);
}

bool vfd_image_decode(vfd_image *image, const uint8_t *bytes, size_t length, const char *name,
                      const vfd_image_options *options, vfd_error *error) {
  if (length > VFD_IMAGE_MOST_BYTES)
    return vfd_fail_too_long(error, name, VFD_IMAGE_MOST_BYTES);
  vfd_reader reader = {.bytes = bytes,
                       .length = length,
                       .name = name,
                       .options = options,
                       .image = image,
                       .error = error};
  if (starts_with(&reader, VFD_UTF8_MARK)) {
    reader.bytes += strlen(VFD_UTF8_MARK);
    reader.length -= strlen(VFD_UTF8_MARK);
  }
  return read_image(&reader, options->is_typed ? typed : format_of(&reader));
}

bool vfd_image_load(vfd_image *image, const char *path, const vfd_image_options *options,
                    vfd_error *error) {
  vfd_buffer content = {0};
  bool succeeded = vfd_read_whole_file(path, VFD_IMAGE_MOST_BYTES, &content, error) &&
                   vfd_image_decode(image, content.bytes, content.length, path, options, error);
  vfd_buffer_free(&content);
  return succeeded;
}

void vfd_image_free(vfd_image *image) {
  vfd_buffer_free(&image->dots);
  vfd_buffer_free(&image->delays);
  *image = (vfd_image){0};
}
