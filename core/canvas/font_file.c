#include "canvas/font_file.h"

#ifdef VFD_HAVE_FREETYPE

#include <ft2build.h>
#include FT_FREETYPE_H
#include FT_BDF_H
#include FT_GZIP_H
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "canvas/file.h"

enum {
  MOST_BYTES = 128 << 20,
  MOST_SIDE = 4 * VFD_MOST_FONT_SIZE, // Of a line or a glyph.
  USUAL_SIZE = 12,
  SLOTS = 1024,
  SUBDOTS = 64, // FreeType's lengths are in sixty-fourths.
  LAST_ASCII = 0x7E,
};

// A slot holds the last character that fell into it. Zeroed, it says that NUL has no glyph.
typedef struct {
  uint32_t character;
  vfd_canvas *picture;
  int left, advance;
} slot;

// The font is read whole, so that replacing its file cannot harm a running script.
typedef struct vfd_open_font {
  vfd_buffer content;
  FT_Library library;
  FT_Face face;
  int height, ascent;
  uint32_t last_character; // Beyond it, the font's codes are not Unicode's.
  slot cache[SLOTS];
} open_font;

// Fonts of grey bitmaps come in several depths.
static bool is_inked(const FT_Bitmap *bitmap, int depth, int x, int y) {
  const uint8_t *row = bitmap->buffer + (ptrdiff_t)y * bitmap->pitch;
  return row[x * depth / 8] & 0x80 >> x * depth % 8;
}

static int depth_of(const FT_Bitmap *bitmap) {
  static const int depths[] = {[FT_PIXEL_MODE_MONO] = 1,
                               [FT_PIXEL_MODE_GRAY2] = 2,
                               [FT_PIXEL_MODE_GRAY4] = 4,
                               [FT_PIXEL_MODE_GRAY] = 8};
  return bitmap->pixel_mode < VFD_COUNT(depths) && bitmap->pitch >= 0 ? depths[bitmap->pixel_mode]
                                                                      : 0;
}

static bool is_sane(FT_GlyphSlot glyph) {
  return glyph->bitmap.width <= MOST_SIDE && glyph->bitmap.rows <= MOST_SIDE &&
         labs(glyph->bitmap_left) <= MOST_SIDE && labs(glyph->bitmap_top) <= MOST_SIDE &&
         glyph->advance.x >= 0 && glyph->advance.x <= MOST_SIDE * SUBDOTS;
}

// The picture is the glyph's cell, made wider where the ink overhangs it.
static void render(const open_font *font, slot *to) {
  FT_UInt index =
      to->character <= font->last_character ? FT_Get_Char_Index(font->face, to->character) : 0;
  FT_GlyphSlot glyph = font->face->glyph;
  if (index == 0 || FT_Load_Glyph(font->face, index, FT_LOAD_TARGET_MONO) != 0 || !is_sane(glyph) ||
      FT_Render_Glyph(glyph, FT_RENDER_MODE_MONO) != 0 || !is_sane(glyph))
    return;
  const FT_Bitmap *bitmap = &glyph->bitmap;
  int depth = depth_of(bitmap);
  if (depth == 0 && bitmap->rows > 0)
    return;
  to->advance = (int)((glyph->advance.x + SUBDOTS / 2) / SUBDOTS);
  to->left = VFD_MAX(VFD_MIN(glyph->bitmap_left, 0), -font->height);
  int right = VFD_MAX(to->advance, glyph->bitmap_left + (int)bitmap->width);
  to->picture = vfd_canvas_new(right - to->left, font->height);
  for (int y = 0; to->picture && y < (int)bitmap->rows; y++)
    for (int x = 0; x < (int)bitmap->width; x++)
      vfd_canvas_set(to->picture, glyph->bitmap_left - to->left + x,
                     font->ascent - glyph->bitmap_top + y, is_inked(bitmap, depth, x, y));
}

static bool find(void *source, uint32_t character, vfd_glyph *glyph) {
  open_font *font = ((vfd_font_file *)source)->open;
  if (!font)
    return false;
  slot *cached = &font->cache[character % SLOTS];
  if (cached->character != character) {
    vfd_canvas_free(cached->picture);
    *cached = (slot){.character = character};
    render(font, cached);
  }
  if (cached->picture)
    *glyph = (vfd_glyph){*cached->picture, cached->left, cached->advance};
  return cached->picture != NULL;
}

static int strike_size(const FT_Bitmap_Size *strike) {
  return strike->y_ppem > 0 ? (int)((strike->y_ppem + SUBDOTS / 2) / SUBDOTS) : strike->height;
}

static bool choose_strike(FT_Face face, const char *path, int size, vfd_error *error) {
  for (int i = 0; i < face->num_fixed_sizes; i++)
    if (size == 0 || strike_size(&face->available_sizes[i]) == size)
      if (FT_Select_Size(face, i) == 0)
        return true;
  vfd_fail(error, VFD_UNSUPPORTED, "%s: this bitmap font has no size %d, only", path, size);
  for (int i = 0; i < face->num_fixed_sizes; i++)
    vfd_fail(error, VFD_UNSUPPORTED, "%s%s %d", error->message, i > 0 ? "," : "",
             strike_size(&face->available_sizes[i]));
  return false;
}

static bool choose_size(open_font *font, const char *path, int size, vfd_error *error) {
  FT_Face face = font->face;
  if (!FT_IS_SCALABLE(face) && !choose_strike(face, path, size, error))
    return false;
  if (FT_IS_SCALABLE(face) && FT_Set_Pixel_Sizes(face, 0, size ? size : USUAL_SIZE) != 0)
    return vfd_fail(error, VFD_BAD_DATA, "%s: the font cannot be scaled", path);
  double ascent = ceil((double)face->size->metrics.ascender / SUBDOTS);
  double descent = ceil(-(double)face->size->metrics.descender / SUBDOTS);
  if (ascent <= 0 && face->num_fixed_sizes > 0)
    ascent = face->available_sizes[0].height - descent;
  if (ascent < 1 || ascent + fabs(descent) > MOST_SIDE)
    return vfd_fail(error, VFD_LIMIT, "%s: a font's lines must be 1 to %d dots high", path,
                    MOST_SIDE);
  font->ascent = (int)ascent;
  font->height = (int)(ascent + fabs(descent));
  return true;
}

// Pixel fonts often name no encoding, or an old one. Those of one byte agree with Unicode on ASCII,
// and going by their other codes would show wrong letters.
static bool choose_encoding(open_font *font, const char *path, vfd_error *error) {
  FT_Face face = font->face;
  font->last_character = UINT32_MAX;
  if (FT_Select_Charmap(face, FT_ENCODING_UNICODE) == 0)
    return true;
  const char *encoding = NULL, *registry = NULL;
  FT_Get_BDF_Charset_ID(face, &encoding, &registry);
  if (face->num_charmaps == 0 || FT_Set_Charmap(face, face->charmaps[0]) != 0 ||
      (registry && FT_Get_Char_Index(face, 'A') == 0 && FT_Get_Char_Index(face, '0') == 0))
    return vfd_fail(error, VFD_UNSUPPORTED,
                    "%s: the font's encoding is %s; use a Unicode (ISO10646) font", path,
                    registry ? registry : "unknown");
  if (registry && strcasecmp(registry, "FontSpecific") != 0)
    font->last_character = LAST_ASCII;
  return true;
}

static void *allocate(FT_Memory memory, long size) {
  (void)memory;
  return malloc(size);
}

static void release(FT_Memory memory, void *block) {
  (void)memory;
  free(block);
}

// FreeType could read the packed file itself, but would unpack it anew for each glyph.
static bool unzip(open_font *font, const char *path, vfd_error *error) {
  enum { SHORTEST = 18, SIZE_BYTES = 4 }; // The file ends with its unpacked size.
  vfd_buffer *content = &font->content;
  if (content->length < SHORTEST || memcmp(content->bytes, "\x1F\x8B", 2) != 0)
    return true;
  FT_ULong length = 0;
  for (int i = 1; i <= SIZE_BYTES; i++)
    length = length << 8 | content->bytes[content->length - i];
  if (length > MOST_BYTES)
    return vfd_fail(error, VFD_BAD_DATA, "%s: cut off, or larger than %d MiB when unpacked", path,
                    MOST_BYTES >> 20);
  vfd_buffer plain = {.bytes = calloc(length + 1, 1), .capacity = length + 1};
  if (!plain.bytes)
    return vfd_fail_memory(error);
  struct FT_MemoryRec_ memory = {.alloc = allocate, .free = release};
  FT_Error failure =
      FT_Gzip_Uncompress(&memory, plain.bytes, &length, content->bytes, content->length);
  plain.length = length;
  vfd_buffer_free(content);
  *content = plain;
  return failure == 0 ||
         vfd_fail(error, VFD_BAD_DATA, "%s: the gzip file is cut off or damaged", path);
}

// FreeType wants a BDF file without a byte-order mark and with its last line ended. Returns the
// number of bytes to pass over.
static size_t tidy_bdf(vfd_buffer *content) {
  const char *text = (const char *)content->bytes;
  size_t mark =
      strncmp(text, VFD_UTF8_MARK, strlen(VFD_UTF8_MARK)) == 0 ? strlen(VFD_UTF8_MARK) : 0;
  if (strncmp(text + mark, "STARTFONT", strlen("STARTFONT")) != 0)
    return 0;
  vfd_buffer_add_byte(content, '\n');
  return mark;
}

static bool open_face(open_font *font, const char *path, int index, vfd_error *error) {
  size_t mark = tidy_bdf(&font->content), length = font->content.length;
  const uint8_t *bytes = font->content.bytes;
  if (vfd_is_utf16(bytes, length))
    return vfd_fail_utf16(error, path);
  if (FT_Init_FreeType(&font->library) != 0)
    return vfd_fail_memory(error);
  if (FT_New_Memory_Face(font->library, bytes + mark, (FT_Long)(length - mark), index,
                         &font->face) == 0)
    return true;
  if (index > 0)
    return vfd_fail(error, VFD_BAD_DATA, "%s: no font with a face %d", path, index + 1);
  return vfd_fail(error, VFD_BAD_DATA, "%s: not a BDF, PCF, TTF or OTF font, or a damaged one",
                  path);
}

bool vfd_font_file_open(vfd_font_file *file, const char *path, int size, int index, vfd_face *face,
                        vfd_error *error) {
  open_font *font = file->open = calloc(1, sizeof *font);
  if (!font)
    return vfd_fail_memory(error);
  if (!vfd_read_whole_file(path, MOST_BYTES, &font->content, error) || !unzip(font, path, error) ||
      !open_face(font, path, index, error) || !choose_size(font, path, size, error) ||
      !choose_encoding(font, path, error))
    return false;
  *face = (vfd_face){.height = font->height, .ascent = font->ascent, .find = find, .source = file};
  return true;
}

size_t vfd_font_file_bytes(const vfd_font_file *file) {
  return file->open ? sizeof *file->open + file->open->content.length : 0;
}

void vfd_font_file_close(vfd_font_file *file) {
  open_font *font = file->open;
  if (!font)
    return;
  for (int i = 0; i < SLOTS; i++)
    vfd_canvas_free(font->cache[i].picture);
  FT_Done_FreeType(font->library);
  vfd_buffer_free(&font->content);
  free(font);
  file->open = NULL;
}

#else

bool vfd_font_file_open(vfd_font_file *file, const char *path, int size, int index, vfd_face *face,
                        vfd_error *error) {
  (void)file, (void)size, (void)index, (void)face;
  return vfd_fail(error, VFD_UNSUPPORTED,
                  "%s: loading a font needs FreeType, and vfd was built without it", path);
}

size_t vfd_font_file_bytes(const vfd_font_file *file) {
  (void)file;
  return 0;
}

void vfd_font_file_close(vfd_font_file *file) {
  (void)file;
}

#endif
