#include "model/model.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "base/spelling.h"

// clang-format off
#define LCD(name, width, height, features, columns, lines) \
  {name, VFD_7806, width, height, features, columns, lines, 0, 0}
#define K610(name, width, height, features) \
  {name, VFD_K610, width, height, features, 0, 0, 0, 0}
#define GU3900B(name, width, height, memory_width, tick_ms) \
  {name, VFD_3900B, width, height, VFD_HAS_RS232, 0, 0, memory_width, tick_ms}
// clang-format on

static const vfd_model models[] = {
    LCD("GU112x16G-7806A", 112, 16, 0, 16, 2),
    LCD("GU112x16G-7806AC", 112, 16, VFD_HAS_CYRILLIC, 16, 2),
    LCD("GU128x32F-7806AC", 128, 32, VFD_HAS_SIX_FONTS | VFD_HAS_CYRILLIC, 16, 4),
    LCD("GU280x16G-7806A", 280, 16, VFD_HAS_WIDE_X, 40, 2),
    // No whole datasheet is at hand for these: the LCD text size is inferred from the glass.
    LCD("GU128x32D-7806A", 128, 32, VFD_HAS_SIX_FONTS, 16, 4),
    LCD("GU140x16G-7806A", 140, 16, 0, 20, 2),
    LCD("GU140x16J-7806AC", 140, 16, VFD_HAS_CYRILLIC, 20, 2),
    LCD("GU140x32F-7806", 140, 32, 0, 20, 4),
    LCD("GU140x32F-7806A", 140, 32, 0, 20, 4),
    LCD("GU160x32D-7806A", 160, 32, 0, 20, 4),
    LCD("GU160x32F-7806A", 160, 32, 0, 20, 4),

    // The GW parts' command subset is unknown, so they get the smaller one of the A4 firmware.
    K610("GW64x16C-K610A", 64, 16, 0),
    K610("GW64x32C-K610A", 64, 32, 0),
    K610("GW128x32C-K610A", 128, 32, 0),
    K610("GU126x32F-K611A4", 126, 32, 0),
    K610("GU126x32F-K612A4", 126, 32, VFD_HAS_RS232),
    K610("GU126x64D-K610A4", 126, 64, 0),
    K610("GU126x64F-K612A4", 126, 64, VFD_HAS_RS232),
    K610("GU128x32D-K610A8", 128, 32, VFD_HAS_A8),
    K610("GU128x64D-K610A8", 128, 64, VFD_HAS_A8),
    K610("GU128x64D-K612A8", 128, 64, VFD_HAS_A8 | VFD_HAS_RS232),
    K610("GU144x16D-K610A8", 144, 16, VFD_HAS_A8),
    K610("GU144x40D-K610A4", 144, 40, 0),
    K610("GU144x40D-K610A8", 144, 40, VFD_HAS_A8),
    K610("GU160x32D-K610A8", 160, 32, VFD_HAS_A8),
    K610("GU180x32D-K610A4", 180, 32, 0),
    K610("GU180x32D-K610A8", 180, 32, VFD_HAS_A8),
    K610("GU180x32D-K612A8", 180, 32, VFD_HAS_A8 | VFD_HAS_RS232),
    K610("GU240x64D-K612A8", 240, 64, VFD_HAS_A8 | VFD_HAS_RS232 | VFD_HAS_DRAW_LINE),
    K610("GU256x32D-K610A8", 256, 32, VFD_HAS_A8),
    K610("GU256x32D-K612A8", 256, 32, VFD_HAS_A8 | VFD_HAS_RS232),

    GU3900B("GU128x128D-3900B", 128, 128, 256, 14),
    GU3900B("GU256x16M-3900B", 256, 16, 2048, 14),
    GU3900B("GU256x32-3900B", 256, 32, 1024, 14),
    GU3900B("GU256x64C-3900B", 256, 64, 512, 14),
    GU3900B("GU256x64D-3900B", 256, 64, 512, 14),
    GU3900B("GU256x64E-3900B", 256, 64, 512, 14),
    GU3900B("GU256x128C-3900B", 256, 128, 512, 15),
    GU3900B("GU256x128D-3900B", 256, 128, 512, 15),
    GU3900B("GU256x128E-3900B", 256, 128, 512, 15),
    GU3900B("GU320x32-3900B", 320, 32, 1024, 14),
    GU3900B("GU384x32L-3900B", 384, 32, 1024, 13),
    GU3900B("GU512x32H-3900B", 512, 32, 1024, 14),
};

const char *const vfd_interface_names[] = {"serial", "spi", "i2c", "parallel", NULL};

const vfd_model *vfd_model_at(size_t index) {
  return index < VFD_COUNT(models) ? &models[index] : NULL;
}

// The part letter of a 3900B changes nothing in software, so its size is name enough.
static bool is_named_by_size(const vfd_model *model, const char *name) {
  char by_size[32];
  snprintf(by_size, sizeof by_size, "GU%dx%d-3900B", model->width, model->height);
  return model->family == VFD_3900B && strcasecmp(by_size, name) == 0;
}

static void refuse_with_nearest(const char *name, vfd_error *error) {
  size_t nearest[3] = {0};
  bool taken[VFD_COUNT(models)] = {false};
  for (size_t place = 0; place < VFD_COUNT(nearest); place++) {
    int best = INT32_MAX;
    for (size_t i = 0; i < VFD_COUNT(models); i++) {
      int distance =
          strcasestr(models[i].name, name) ? 0 : vfd_spelling_distance(models[i].name, name);
      if (!taken[i] && distance < best) {
        best = distance;
        nearest[place] = i;
      }
    }
    taken[nearest[place]] = true;
  }
  vfd_fail(error, VFD_MISUSE,
           "unknown model '%.60s'; the nearest are %s, %s and %s (vfdlua --list-models has all)",
           name, models[nearest[0]].name, models[nearest[1]].name, models[nearest[2]].name);
}

const vfd_model *vfd_model_find(const char *name, vfd_error *error) {
  for (size_t i = 0; i < VFD_COUNT(models); i++)
    if (strcasecmp(models[i].name, name) == 0)
      return &models[i];
  for (size_t i = 0; i < VFD_COUNT(models); i++)
    if (is_named_by_size(&models[i], name))
      return &models[i];
  refuse_with_nearest(name, error);
  return NULL;
}

bool vfd_model_has_interface(const vfd_model *model, vfd_interface interface) {
  if (interface == VFD_I2C)
    return (model->features & VFD_HAS_A8) != 0;
  return interface != VFD_SPI || model->family != VFD_3900B;
}

int vfd_model_default_baud(const vfd_model *model) {
  static const int bauds[] = {[VFD_7806] = 9600, [VFD_K610] = 19200, [VFD_3900B] = 38400};
  return bauds[model->family];
}

const int *vfd_model_bauds(const vfd_model *model) {
  static const int lcd[] = {9600, 19200, 38400, 0};
  static const int k610_a4[] = {4800, 9600, 19200, 38400, 0};
  static const int k610_a8[] = {1200, 2400, 4800, 9600, 19200, 38400, 57600, 76800, 0};
  static const int gu3900b[] = {4800, 9600, 19200, 38400, 57600, 115200, 0};
  if (model->family == VFD_K610)
    return model->features & VFD_HAS_A8 ? k610_a8 : k610_a4;
  return model->family == VFD_7806 ? lcd : gu3900b;
}

const char *vfd_family_name(vfd_family family) {
  static const char *const names[] = {"7806", "k610", "3900b"};
  return names[family];
}
