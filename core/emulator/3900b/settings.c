// The 3900B's plain settings, most of which start from a memory switch.
#include "emulator/3900b/module.h"

enum { FINE_BRIGHTNESS = 0x10 };

static bool is_valid(const vfd_3900b *module, int setting, int value) {
  int height = module->base.dots->height;
  switch (setting) {
  case VFD_MSW_INTERNATIONAL:
    return value <= 0x0D;
  case VFD_MSW_TABLE:
    return value <= 0x05 || (value >= 0x10 && value <= 0x13) || value == 0xFF;
  case VFD_MSW_SCROLL_SPEED:
    return value <= 0x1F;
  case VFD_MSW_MIXTURE:
  case VFD_MSW_TWO_BYTE_SET:
    return value <= 3;
  case VFD_MSW_BRIGHTNESS:
    return value <= 4 || (value >= FINE_BRIGHTNESS && value <= FINE_BRIGHTNESS + 8);
  case VFD_MSW_FONT_SIZE:
  case VFD_MSW_MAGNIFY_X:
    return value >= 1 && value <= 4;
  case VFD_MSW_MAGNIFY_Y:
    return value >= 1 && value <= VFD_MIN(4, height / 16);
  default:
    return value <= 1;
  }
}

uint8_t vfd_3900b_default(int setting) {
  static const uint8_t defaults[VFD_MSW_SETTINGS] = {[VFD_MSW_BRIGHTNESS] = 4,
                                                     [VFD_MSW_FONT_SIZE] = 1,
                                                     [VFD_MSW_MAGNIFY_X] = 1,
                                                     [VFD_MSW_MAGNIFY_Y] = 1};
  return defaults[setting];
}

void vfd_3900b_settings_reset(vfd_3900b *module) {
  for (int i = 0; i < VFD_MSW_SETTINGS; i++) {
    bool valid = is_valid(module, i, module->switches[i]);
    module->settings[i] = valid ? module->switches[i] : vfd_3900b_default(i);
  }
  module->font_width = module->extension_font = 0;
  module->user_glyphs_on = false;
}

int vfd_3900b_percent(const vfd_3900b *module) {
  int level = module->settings[VFD_MSW_BRIGHTNESS];
  return level < FINE_BRIGHTNESS ? 25 * level : (25 * (level - FINE_BRIGHTNESS) + 1) / 2;
}

int vfd_3900b_read_setting(vfd_3900b *module, int setting) {
  int value = vfd_read_byte(&module->base);
  vfd_read_check(&module->base, is_valid(module, setting, value), "no such value");
  return value;
}

static void set(vfd_3900b *module, int setting) {
  int value = vfd_3900b_read_setting(module, setting);
  if (vfd_read_done(&module->base))
    module->settings[setting] = value;
}

#define SETTER(function, setting)                                                                  \
  static void function(vfd_3900b *module) {                                                        \
    set(module, setting);                                                                          \
  }

SETTER(set_international, VFD_MSW_INTERNATIONAL)
SETTER(set_table, VFD_MSW_TABLE)
SETTER(set_scroll_speed, VFD_MSW_SCROLL_SPEED)
SETTER(set_reverse, VFD_MSW_REVERSE)
SETTER(set_mixture, VFD_MSW_MIXTURE)
SETTER(set_brightness, VFD_MSW_BRIGHTNESS)
SETTER(set_base_extent, VFD_MSW_WHOLE_BASE)
SETTER(set_font_size, VFD_MSW_FONT_SIZE)
SETTER(set_two_byte, VFD_MSW_TWO_BYTE)
SETTER(set_bold, VFD_MSW_BOLD)
SETTER(set_two_byte_set, VFD_MSW_TWO_BYTE_SET)
SETTER(set_scroll_quality, VFD_MSW_SCROLL_QUALITY)

static void magnify(vfd_3900b *module) {
  int x = vfd_3900b_read_setting(module, VFD_MSW_MAGNIFY_X);
  set(module, VFD_MSW_MAGNIFY_Y);
  if (vfd_read_done(&module->base))
    module->settings[VFD_MSW_MAGNIFY_X] = x;
}

static void set_font_width(vfd_3900b *module) {
  int width = vfd_read(&module->base, "the width", 1, 0, 4);
  vfd_read_check(&module->base, width != 1, "no such value");
  if (vfd_read_done(&module->base))
    module->font_width = width;
}

static void set_extension_font(vfd_3900b *module) {
  int font = vfd_read_byte(&module->base);
  if (vfd_read_done(&module->base))
    module->extension_font = font;
}

static void use_user_glyphs(vfd_3900b *module) {
  int on = vfd_read(&module->base, "the choice", 1, 0, 1);
  if (vfd_read_done(&module->base))
    module->user_glyphs_on = on;
}

static void initialise(vfd_3900b *module) {
  vfd_3900b_initialise(module);
  vfd_3900b_spend_dots(module, module->base.setup.model->width * module->base.dots->height);
}

const vfd_opcode vfd_3900b_setting_opcodes[] = {
    VFD_3900B_OPCODE("\x1B\x25", "use user glyphs", use_user_glyphs),
    VFD_3900B_OPCODE("\x1B\x40", "initialise", initialise),
    VFD_3900B_OPCODE("\x1B\x52", "international set", set_international),
    VFD_3900B_OPCODE("\x1B\x74", "character table", set_table),
    VFD_3900B_OPCODE("\x1F\x58", "brightness", set_brightness),
    VFD_3900B_OPCODE("\x1F\x6D", "scroll quality", set_scroll_quality),
    VFD_3900B_OPCODE("\x1F\x72", "reverse", set_reverse),
    VFD_3900B_OPCODE("\x1F\x73", "scroll speed", set_scroll_speed),
    VFD_3900B_OPCODE("\x1F\x77", "mixture", set_mixture),
    VFD_3900B_OPCODE("\x1F\x28\x67\x01", "font size", set_font_size),
    VFD_3900B_OPCODE("\x1F\x28\x67\x02", "2-byte mode", set_two_byte),
    VFD_3900B_OPCODE("\x1F\x28\x67\x03", "2-byte set", set_two_byte_set),
    VFD_3900B_OPCODE("\x1F\x28\x67\x0F", "2-byte set", set_two_byte_set),
    VFD_3900B_OPCODE("\x1F\x28\x67\x04", "font width", set_font_width),
    VFD_3900B_OPCODE("\x1F\x28\x67\x05", "extension font", set_extension_font),
    VFD_3900B_OPCODE("\x1F\x28\x67\x40", "magnify", magnify),
    VFD_3900B_OPCODE("\x1F\x28\x67\x41", "bold", set_bold),
    VFD_3900B_OPCODE("\x1F\x28\x77\x10", "base window extent", set_base_extent),
    {0}};

void vfd_3900b_settings_describe(const vfd_3900b *module, const vfd_witness *witness) {
  static const char *const fonts[] = {"6x8", "8x16", "12x24", "16x32"};
  const uint8_t *settings = module->settings;
  vfd_tell_word(witness, "font", fonts[settings[VFD_MSW_FONT_SIZE] - 1]);
  vfd_tell_word(witness, "mixture", vfd_mix_names[settings[VFD_MSW_MIXTURE]]);
  vfd_tell_flag(witness, "proportional", module->font_width != 0);
  vfd_tell_flag(witness, "reverse", settings[VFD_MSW_REVERSE]);
  vfd_tell_flag(witness, "bold", settings[VFD_MSW_BOLD]);
  vfd_tell_flag(witness, "two_byte", settings[VFD_MSW_TWO_BYTE]);
  vfd_tell_flag(witness, "whole_base", settings[VFD_MSW_WHOLE_BASE]);
  vfd_tell_flag(witness, "user_glyphs", module->user_glyphs_on);
  vfd_tell_number(witness, "two_byte_set", settings[VFD_MSW_TWO_BYTE_SET]);
  vfd_tell_number(witness, "international_set", settings[VFD_MSW_INTERNATIONAL]);
  vfd_tell_number(witness, "character_table", settings[VFD_MSW_TABLE]);
  vfd_tell_number(witness, "extension_font", module->extension_font);
  vfd_tell_number(witness, "magnify_x", settings[VFD_MSW_MAGNIFY_X]);
  vfd_tell_number(witness, "magnify_y", settings[VFD_MSW_MAGNIFY_Y]);
  vfd_tell_number(witness, "scroll_speed", settings[VFD_MSW_SCROLL_SPEED]);
  vfd_tell_number(witness, "scroll_quality", settings[VFD_MSW_SCROLL_QUALITY]);
}
