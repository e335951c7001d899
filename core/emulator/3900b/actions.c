// The 3900B's timed actions and display power.
#include <string.h>

#include "emulator/3900b/module.h"

enum { STEADY, BLANK, INVERSE };
enum { USUAL_OFF_MINUTES = 30, REVEAL_STEPS = 32, DISSOLVE_STEPS = 8 };

void vfd_3900b_actions_reset(vfd_3900b *module) {
  module->power = true;
  module->off_minutes = USUAL_OFF_MINUTES;
  module->off_at = VFD_NEVER;
  module->blink.end = 0;
  module->animation.steps = 0;
}

static void wait_long(vfd_3900b *module) {
  vfd_hold(&module->base, vfd_read_byte(&module->base) * 500 * VFD_MS);
}

static void wait_short(vfd_3900b *module) {
  vfd_hold(&module->base, vfd_3900b_ticks(module, vfd_read_byte(&module->base)));
}

int vfd_3900b_in_view(vfd_3900b *module, int address) {
  int size = vfd_3900b_memory_size(module);
  if (module->view != 0)
    vfd_warn_open(&module->base, "addresses in display memory after the screen has scrolled");
  return (address - module->view + size) % size;
}

// Brings what lies at an address to the start of memory, wrapping at the end.
static void bring(vfd_3900b *module, int address, int length) {
  const uint8_t *before = module->animation.before->dots;
  for (int i = 0; i < length; i++)
    module->base.dots->dots[i] = before[(address + i) % vfd_3900b_memory_size(module)];
}

static int visible_bytes(const vfd_3900b *module) {
  return module->base.setup.model->width * module->base.dots->stride;
}

static void scroll_screen(vfd_3900b *module) {
  int size = vfd_3900b_memory_size(module);
  int stride = vfd_3900b_read_address(module);
  int count = vfd_read(&module->base, "the count", 2, 1, UINT16_MAX);
  int speed = vfd_read_byte(&module->base);
  if (!vfd_read_done(&module->base))
    return;
  vfd_3900b_animation *animation = vfd_3900b_begin_animation(module);
  animation->kind = VFD_3900B_PAN;
  animation->stride = stride;
  bring(module, stride * count % size, size);
  module->view = (module->view + stride * count) % size;
  vfd_3900b_run_animation(module, count, speed);
}

static void curtain_or_spring(vfd_3900b *module) {
  enum { CURTAIN = 0x12 };
  vfd_emulator *emulator = &module->base;
  bool curtain = vfd_read_code(emulator) == CURTAIN;
  int direction = vfd_read(emulator, "the direction", 1, 0, 3), speed = vfd_read_byte(emulator);
  int what = curtain ? vfd_read_byte(emulator) : vfd_3900b_read_address(module);
  if (!vfd_read_done(emulator))
    return;
  vfd_3900b_animation *animation = vfd_3900b_begin_animation(module);
  animation->kind = VFD_3900B_REVEAL;
  animation->direction = direction;
  if (curtain)
    memset(emulator->dots->dots, what, visible_bytes(module));
  else
    bring(module, vfd_3900b_in_view(module, what), visible_bytes(module));
  vfd_3900b_run_animation(module, REVEAL_STEPS, speed);
}

static void dissolve(vfd_3900b *module) {
  int speed = vfd_read_byte(&module->base), address = vfd_3900b_read_address(module);
  if (!vfd_read_done(&module->base))
    return;
  vfd_3900b_begin_animation(module)->kind = VFD_3900B_DISSOLVE;
  bring(module, vfd_3900b_in_view(module, address), visible_bytes(module));
  vfd_3900b_run_animation(module, DISSOLVE_STEPS, 4 * speed);
}

static void blink(vfd_3900b *module) {
  vfd_emulator *emulator = &module->base;
  int pattern = vfd_read(emulator, "the pattern", 1, STEADY, INVERSE);
  int normal = vfd_read(emulator, "the normal time", 1, 1, UINT8_MAX);
  int other = vfd_read(emulator, "the blink time", 1, 1, UINT8_MAX);
  int count = vfd_read_byte(emulator);
  if (!vfd_read_done(emulator))
    return;
  module->blink.pattern = pattern;
  module->blink.start = emulator->now;
  module->blink.normal_time = vfd_3900b_ticks(module, normal);
  module->blink.other_time = vfd_3900b_ticks(module, other);
  vfd_hold(emulator, vfd_3900b_ticks(module, count * (normal + other)));
  module->blink.end = count == 0 ? VFD_NEVER : emulator->now;
}

static bool is_blinking(const vfd_3900b *module, vfd_time now) {
  return now < module->blink.end && module->blink.pattern != STEADY;
}

// How far the present blink has come; negative before the first.
static vfd_time into_blink(const vfd_3900b *module, vfd_time now) {
  vfd_time elapsed = now - module->blink.start;
  return elapsed < 0 ? elapsed : elapsed % (module->blink.normal_time + module->blink.other_time);
}

void vfd_3900b_show_blink(const vfd_3900b *module, vfd_time now, vfd_canvas *glass) {
  if (!is_blinking(module, now) || into_blink(module, now) < module->blink.normal_time)
    return;
  if (module->blink.pattern == BLANK)
    vfd_canvas_clear(glass);
  else
    vfd_dots_invert(glass, (vfd_rect){0, 0, glass->width, glass->height});
}

vfd_time vfd_3900b_next_blink(const vfd_3900b *module, vfd_time now) {
  if (!is_blinking(module, now))
    return VFD_NEVER;
  vfd_time left = module->blink.normal_time - into_blink(module, now);
  return now + (left > 0 ? left : left + module->blink.other_time);
}

static void set_power(vfd_3900b *module) {
  enum { OFF = 0x00, ON = 0x01, AUTO_OFF = 0x10, SET_TIMER = 0x11 };
  vfd_emulator *emulator = &module->base;
  int choice = vfd_read_byte(emulator);
  vfd_read_check(emulator, choice <= ON || choice == AUTO_OFF || choice == SET_TIMER,
                 "no such value");
  int minutes = choice == SET_TIMER ? vfd_read(emulator, "the time", 1, 1, UINT8_MAX) : 0;
  if (!vfd_read_done(emulator))
    return;
  if (choice == SET_TIMER)
    module->off_minutes = minutes;
  else
    module->power = choice != OFF;
  if (choice == AUTO_OFF)
    module->off_at = emulator->now + module->off_minutes * 60 * VFD_SECOND;
}

const vfd_opcode vfd_3900b_action_opcodes[] = {
    VFD_3900B_OPCODE("\x1F\x28\x61\x01", "wait", wait_long),
    VFD_3900B_OPCODE("\x1F\x28\x61\x02", "short wait", wait_short),
    VFD_3900B_OPCODE("\x1F\x28\x61\x10", "scroll screen", scroll_screen),
    VFD_3900B_OPCODE("\x1F\x28\x61\x11", "blink", blink),
    VFD_3900B_OPCODE("\x1F\x28\x61\x12", "curtain", curtain_or_spring),
    VFD_3900B_OPCODE("\x1F\x28\x61\x13", "spring", curtain_or_spring),
    VFD_3900B_OPCODE("\x1F\x28\x61\x14", "dissolve", dissolve),
    VFD_3900B_OPCODE("\x1F\x28\x61\x40", "display power", set_power),
    {0}};
