#include "host/recorder.h"

#ifdef VFD_HAVE_GIF
#include <errno.h>
#include <gif_lib.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { COLOUR_BITS = 5, UNCHANGED = VFD_GLASS_LEVELS };

// Delays are in ticks. Browsers slow down a frame of fewer than two.
#define TICK (10 * VFD_MS)
enum { SHORTEST_DELAY = 2, LONGEST_DELAY = UINT16_MAX };

// Much software shows only a GIF's first frame, so that one is the first whole picture: not the
// dark glass, nor the pieces in which the picture comes over the wire. Those follow one another
// closely, and light more and more dots.
enum { LONGEST_GAP_IN_PAINTING = 5, LONGEST_PAINTING = 60 };

// A frame is written when the next one comes, since its delay goes before it.
struct vfd_recorder {
  FILE *file;
  GifFileType *gif;
  vfd_glass_image written, waiting;
  int64_t waiting_since; // In ticks.
  bool is_painting;
  int64_t painted_at;
  int painted_dots;
  int failure; // The first errno.
  char path[];
};

static bool check(vfd_recorder *recorder, bool succeeded) {
  if (!succeeded && !recorder->failure)
    recorder->failure = errno ? errno : EIO;
  return !recorder->failure;
}

static int write_bytes(GifFileType *gif, const GifByteType *bytes, int length) {
  return (int)fwrite(bytes, 1, (size_t)length, gif->UserData);
}

static bool put_header(GifFileType *gif, const vfd_glass_image *image) {
  static const char application[] = "NETSCAPE2.0";
  static const uint8_t loop_for_ever[] = {1, 0, 0};
  GifColorType colours[1 << COLOUR_BITS] = {0};
  for (int level = 0; level < VFD_GLASS_LEVELS; level++) {
    vfd_colour colour = vfd_glass_colour(level);
    colours[level] = (GifColorType){colour.red, colour.green, colour.blue};
  }
  ColorMapObject map = {
      .ColorCount = VFD_COUNT(colours), .BitsPerPixel = COLOUR_BITS, .Colors = colours};
  EGifSetGifVersion(gif, true);
  return EGifPutScreenDesc(gif, image->width, image->height, 8, 0, &map) &&
         EGifPutExtensionLeader(gif, APPLICATION_EXT_FUNC_CODE) &&
         EGifPutExtensionBlock(gif, sizeof application - 1, application) &&
         EGifPutExtensionBlock(gif, sizeof loop_for_ever, loop_for_ever) &&
         EGifPutExtensionTrailer(gif);
}

static bool start(vfd_recorder *recorder, const vfd_model *model) {
  if (!vfd_glass_image_init(&recorder->written, model) ||
      !vfd_glass_image_init(&recorder->waiting, model))
    return false;
  const vfd_glass_image *written = &recorder->written;
  memset(written->levels, UNCHANGED, (size_t)written->width * written->height);
  recorder->file = fopen(recorder->path, "wbe");
  if (recorder->file)
    recorder->gif = EGifOpen(recorder->file, write_bytes, NULL);
  return recorder->gif && put_header(recorder->gif, written);
}

// One pixel if nothing changed, to carry the delay.
static vfd_rect changed_box(const vfd_glass_image *before, const vfd_glass_image *after) {
  int left = after->width, right = -1, top = after->height, bottom = -1;
  for (int y = 0; y < after->height; y++) {
    const uint8_t *old = &before->levels[y * after->width], *new = &after->levels[y * after->width];
    if (memcmp(old, new, (size_t)after->width) == 0)
      continue;
    top = VFD_MIN(top, y);
    bottom = y;
    for (int x = 0; x < after->width; x++) {
      if (old[x] != new[x]) {
        left = VFD_MIN(left, x);
        right = VFD_MAX(right, x);
      }
    }
  }
  if (bottom < 0)
    return (vfd_rect){0, 0, 1, 1};
  return (vfd_rect){left, top, right - left + 1, bottom - top + 1};
}

static bool put_frame(vfd_recorder *recorder, int delay) {
  GraphicsControlBlock control = {
      .DisposalMode = DISPOSE_DO_NOT, .DelayTime = delay, .TransparentColor = UNCHANGED};
  GifByteType extension[4];
  EGifGCBToExtension(&control, extension);
  vfd_rect box = changed_box(&recorder->written, &recorder->waiting);
  if (!EGifPutExtension(recorder->gif, GRAPHICS_EXT_FUNC_CODE, sizeof extension, extension) ||
      !EGifPutImageDesc(recorder->gif, box.x, box.y, box.width, box.height, false, NULL))
    return false;
  for (int y = box.y; y < box.y + box.height; y++) {
    size_t start = (size_t)y * recorder->written.width + box.x;
    uint8_t *row = &recorder->written.levels[start];
    const uint8_t *wanted = &recorder->waiting.levels[start];
    for (int x = 0; x < box.width; x++)
      row[x] = row[x] == wanted[x] ? UNCHANGED : wanted[x];
    if (!EGifPutLine(recorder->gif, row, box.width))
      return false;
    memcpy(row, wanted, (size_t)box.width);
  }
  return true;
}

static void put_waiting(vfd_recorder *recorder, int64_t until) {
  while (recorder->waiting_since < until && !recorder->failure) {
    int delay = (int)VFD_MIN(until - recorder->waiting_since, LONGEST_DELAY);
    check(recorder, put_frame(recorder, delay));
    recorder->waiting_since += delay;
  }
}

vfd_recorder *vfd_recorder_new(const char *path, vfd_error *error) {
  size_t size = strlen(path) + 1;
  vfd_recorder *recorder = calloc(1, sizeof *recorder + size);
  if (recorder)
    memcpy(recorder->path, path, size);
  else
    vfd_fail_memory(error);
  return recorder;
}

static bool is_still_painting(vfd_recorder *recorder, const vfd_glass *glass, int64_t tick) {
  if (!recorder->is_painting)
    return false;
  int dots = vfd_canvas_count(glass->dots);
  recorder->is_painting = dots >= recorder->painted_dots &&
                          tick - recorder->painted_at <= LONGEST_GAP_IN_PAINTING &&
                          tick - recorder->waiting_since <= LONGEST_PAINTING;
  recorder->painted_at = tick;
  recorder->painted_dots = dots;
  return recorder->is_painting;
}

void vfd_recorder_add(vfd_recorder *recorder, const vfd_glass *glass, vfd_time now) {
  if (recorder->failure)
    return;
  int64_t tick = now / TICK;
  if (!recorder->gif) {
    recorder->waiting_since = recorder->painted_at = tick;
    recorder->is_painting = true;
    if (!check(recorder, start(recorder, glass->model)))
      return;
  }
  if (!is_still_painting(recorder, glass, tick) && tick >= recorder->waiting_since + SHORTEST_DELAY)
    put_waiting(recorder, tick);
  vfd_glass_paint(&recorder->waiting, glass);
}

bool vfd_recorder_finish(vfd_recorder *recorder, vfd_time end, vfd_error *error) {
  if (recorder->gif) {
    put_waiting(recorder, VFD_MAX(end / TICK, recorder->waiting_since + SHORTEST_DELAY));
    check(recorder, EGifCloseFile(recorder->gif, NULL));
  }
  if (recorder->file)
    check(recorder, fclose(recorder->file) == 0);
  bool succeeded = !recorder->failure ||
                   vfd_fail_errno(error, recorder->failure, "cannot write %s", recorder->path);
  vfd_glass_image_free(&recorder->written);
  vfd_glass_image_free(&recorder->waiting);
  free(recorder);
  return succeeded;
}
#endif
