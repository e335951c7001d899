// The 3900B's dots, shapes and images.
#include <string.h>

#include "emulator/3900b/module.h"

// Image FROM: the main area, a gap, and four extension blocks.
enum { MAIN_FROM = 0x8000, BLOCK = 0x10000, FROM_END = 0x50000 };

static vfd_rect read_point(vfd_3900b *module) {
  const vfd_canvas *dots = module->base.dots;
  int x = vfd_read(&module->base, "x", 2, 0, dots->width - 1);
  return (vfd_rect){x, vfd_read(&module->base, "y", 2, 0, dots->height - 1), 1, 1};
}

int vfd_3900b_read_address(vfd_3900b *module) {
  return vfd_read(&module->base, "the address", 2, 0, vfd_3900b_memory_size(module) - 1);
}

// For a command that gives its own position, and so may or may not move the cursor.
static vfd_rect at_dots(vfd_3900b *module, vfd_rect area) {
  vfd_3900b_current(module)->after_dots = true;
  return vfd_3900b_place(module, area);
}

static vfd_rect at_cursor(vfd_3900b *module, vfd_rect size) {
  const vfd_3900b_window *window = vfd_3900b_use_cursor(module);
  return (vfd_rect){window->x, window->y, size.width, size.height};
}

static vfd_stylus shape_stylus(vfd_3900b *module, bool lit) {
  vfd_stylus stylus = vfd_3900b_stylus(module);
  bool alike = stylus.mix == VFD_MIX_REPLACE || stylus.mix == (lit ? VFD_MIX_OR : VFD_MIX_AND);
  if (!alike || module->settings[VFD_MSW_REVERSE])
    vfd_warn_open(&module->base, "whether dots and shapes obey reverse and mixture");
  stylus.mix = VFD_MIX_REPLACE;
  return stylus;
}

static void draw_dot(vfd_3900b *module) {
  bool lit = vfd_read(&module->base, "the pen", 1, 0, 1);
  vfd_rect dot = read_point(module);
  if (!vfd_read_done(&module->base))
    return;
  vfd_stylus stylus = shape_stylus(module, lit);
  vfd_dots_fill(&stylus, at_dots(module, dot), lit);
}

static void draw_shape(vfd_3900b *module) {
  enum { LINE, BOX, FILLED_BOX };
  vfd_emulator *emulator = &module->base;
  int shape = vfd_read(emulator, "the shape", 1, LINE, FILLED_BOX);
  bool lit = vfd_read(emulator, "the pen", 1, 0, 1);
  vfd_rect a = read_point(module), b = read_point(module);
  if (!vfd_read_done(emulator))
    return;
  a = at_dots(module, a);
  b = at_dots(module, b);
  vfd_stylus stylus = shape_stylus(module, lit);
  vfd_rect box =
      vfd_dots_between(VFD_MIN(a.x, b.x), VFD_MIN(a.y, b.y), VFD_MAX(a.x, b.x), VFD_MAX(a.y, b.y));
  if (shape == LINE && box.width > 1 && box.height > 1) {
    vfd_warn_open(emulator, "the dots of a slanted line");
    vfd_3900b_spend_dots(module, vfd_dots_line(&stylus, a.x, a.y, b.x, b.y, lit));
  } else if (shape == BOX) {
    vfd_3900b_spend_dots(module, vfd_dots_outline(&stylus, box, lit));
  } else {
    vfd_3900b_spend_dots(module, vfd_dots_fill(&stylus, box, lit));
  }
}

static bool holds(const vfd_3900b *module, const vfd_3900b_source *source, int64_t address) {
  switch (source->kind) {
  case VFD_3900B_RAM:
    return address < VFD_3900B_IMAGE_RAM;
  case VFD_3900B_FROM:
    return address < (source->address < BLOCK ? MAIN_FROM : FROM_END);
  case VFD_3900B_DISPLAY:
    return address < vfd_3900b_memory_size(module);
  default:
    return true;
  }
}

uint8_t vfd_3900b_source_byte(const vfd_3900b *module, const vfd_3900b_source *source,
                              int64_t address) {
  if (!holds(module, source, address))
    return 0;
  if (source->bytes)
    return source->bytes[address];
  if (source->kind == VFD_3900B_DISPLAY)
    return module->base.dots->dots[address];
  return vfd_sparse_get(source->kind == VFD_3900B_RAM ? &module->image_ram : &module->image_from,
                        address);
}

static uint8_t checked_byte(vfd_3900b *module, const vfd_3900b_source *source, int64_t address) {
  if (!holds(module, source, address))
    vfd_warn_open(&module->base, "an image that is read past the end of its memory");
  else if (source->kind == VFD_3900B_RAM && module->image_ram_in_doubt[address])
    vfd_warn_open(&module->base, "whether initialising clears image RAM");
  return vfd_3900b_source_byte(module, source, address);
}

static void check_overlap(vfd_3900b *module, int64_t first_dot, int count, vfd_rect target) {
  int height = module->base.dots->height;
  if (first_dot >= 8 * vfd_3900b_memory_size(module))
    return;
  vfd_rect read = {(int)first_dot / height, (int)first_dot % height, 1, count};
  if (vfd_dots_overlap(read, target).width > 0)
    vfd_warn_open(&module->base, "a copy within display memory that overlaps its source");
}

// Draws the source from its dot `left`, `top` into the area.
static void draw_image(vfd_3900b *module, const vfd_3900b_source *source, int left, int top,
                       vfd_rect area) {
  vfd_stylus stylus = vfd_3900b_stylus(module);
  vfd_rect seen = vfd_dots_overlap(area, stylus.clip);
  uint8_t reverse = module->settings[VFD_MSW_REVERSE] ? 0xFF : 0;
  for (int x = seen.x; x < seen.x + seen.width; x++) {
    int64_t column = source->address + (int64_t)(left + x - area.x) * source->rows;
    for (int y = seen.y; y < seen.y + seen.height; y += 8) {
      int64_t dot = 8 * column + top + y - area.y;
      int count = VFD_MIN(8, seen.y + seen.height - y), skipped = (int)(dot % 8);
      uint8_t bits = checked_byte(module, source, dot / 8) << skipped;
      if (skipped + count > 8)
        bits |= checked_byte(module, source, dot / 8 + 1) >> (8 - skipped);
      if (source->kind == VFD_3900B_DISPLAY)
        check_overlap(module, dot, count, seen);
      vfd_dots_down(&stylus, x, y, bits ^ reverse, count);
    }
  }
  vfd_3900b_spend_dots(module, seen.width * seen.height);
}

// The width, the height in units of so many dots, and the fixed field that ends a header.
static vfd_rect read_size(vfd_3900b *module, int most_width, int unit) {
  vfd_emulator *emulator = &module->base;
  int width = vfd_read(emulator, "the width", 2, 1, most_width);
  int height = unit * vfd_read(emulator, "the height", 2, 1, emulator->dots->height / unit);
  vfd_read(emulator, "the fixed field", 1, 1, 1);
  return (vfd_rect){0, 0, width, height};
}

static vfd_3900b_source read_inline(vfd_3900b *module, vfd_rect size) {
  int rows = (size.height + 7) / 8;
  return (vfd_3900b_source){VFD_3900B_INLINE, 0, rows,
                            vfd_read_data(&module->base, size.width * rows)};
}

static vfd_3900b_source read_source(vfd_3900b *module, int last_kind) {
  vfd_emulator *emulator = &module->base;
  vfd_3900b_source source = {.kind = vfd_read(emulator, "the memory", 1, 0, last_kind)};
  source.address = vfd_read(emulator, "the address", 3, 0, FROM_END - 1);
  vfd_read_check(emulator, holds(module, &source, source.address), "no such address");
  source.rows = vfd_read(emulator, "the stored height", 2, 0, UINT16_MAX);
  if (vfd_read_done(emulator) && source.kind == VFD_3900B_DISPLAY)
    source.address = vfd_3900b_in_view(module, source.address);
  return source;
}

static void image_at_cursor(vfd_3900b *module) {
  vfd_rect size = read_size(module, module->base.dots->width, 8);
  vfd_3900b_source source = read_inline(module, size);
  if (vfd_read_done(&module->base))
    draw_image(module, &source, 0, 0, at_cursor(module, size));
}

static void image_at_dot(vfd_3900b *module) {
  vfd_rect place = read_point(module);
  vfd_rect size = read_size(module, module->base.dots->width, 1);
  vfd_3900b_source source = read_inline(module, size);
  if (vfd_read_done(&module->base))
    draw_image(module, &source, 0, 0,
               at_dots(module, (vfd_rect){place.x, place.y, size.width, size.height}));
}

static void stored_image_at_cursor(vfd_3900b *module) {
  vfd_3900b_source source = read_source(module, VFD_3900B_DISPLAY);
  vfd_rect size = read_size(module, module->base.dots->width, 8);
  if (vfd_read_done(&module->base))
    draw_image(module, &source, 0, 0, at_cursor(module, size));
}

static void stored_image_at_dot(vfd_3900b *module) {
  vfd_emulator *emulator = &module->base;
  vfd_rect place = read_point(module);
  vfd_3900b_source source = read_source(module, VFD_3900B_DISPLAY);
  int left = vfd_read(emulator, "the offset", 2, 0, UINT16_MAX);
  int top = vfd_read(emulator, "the offset", 2, 0, UINT16_MAX);
  vfd_rect size = read_size(module, emulator->dots->width, 1);
  if (vfd_read_done(emulator))
    draw_image(module, &source, left, top,
               at_dots(module, (vfd_rect){place.x, place.y, size.width, size.height}));
}

static void scroll_image_in(vfd_3900b *module) {
  vfd_3900b_source source = read_source(module, VFD_3900B_FROM);
  vfd_rect size = read_size(module, UINT16_MAX, 8);
  int speed = vfd_read(&module->base, "the speed", 1, 0, 0x1F);
  if (!vfd_read_done(&module->base))
    return;
  vfd_rect bounds = vfd_3900b_bounds(module), image = at_cursor(module, size);
  image.x = bounds.x + bounds.width - size.width;
  vfd_3900b_animation *animation = vfd_3900b_begin_animation(module);
  animation->kind = VFD_3900B_SLIDE;
  animation->strip =
      vfd_dots_overlap(bounds, (vfd_rect){bounds.x, image.y, bounds.width, image.height});
  animation->columns = size.width;
  animation->source = source;
  animation->reverse = module->settings[VFD_MSW_REVERSE];
  animation->stride = speed < 2 ? 4 >> speed : 1;
  vfd_3900b_shift_left(module, animation->strip, size.width);
  draw_image(module, &source, 0, 0, image);
  vfd_3900b_run_animation(module, (size.width + animation->stride - 1) / animation->stride,
                          VFD_MAX(1, speed - 1));
}

static void store_in_ram(vfd_3900b *module) {
  vfd_emulator *emulator = &module->base;
  int address = vfd_read(emulator, "the address", 3, 0, VFD_3900B_IMAGE_RAM - 1);
  int size = vfd_read(emulator, "the size", 3, 1, VFD_3900B_IMAGE_RAM - address);
  const uint8_t *bytes = vfd_read_data(emulator, size);
  if (!bytes)
    return;
  vfd_sparse_put(&module->image_ram, address, bytes, size);
  memset(module->image_ram_in_doubt + address, false, size);
}

static void store_in_from(vfd_3900b *module) {
  vfd_emulator *emulator = &module->base;
  int address = vfd_read(emulator, "the address", 3, 0, FROM_END - 1) & ~1;
  vfd_read_check(emulator, address < MAIN_FROM || address >= BLOCK, "no such address");
  int room = address < MAIN_FROM ? MAIN_FROM - address : BLOCK - address % BLOCK;
  int size = vfd_read(emulator, "the size", 3, 2, room + 1) & ~1;
  const uint8_t *bytes = vfd_read_data(emulator, size);
  if (!vfd_3900b_may_store(module, size))
    return;
  if (address >= BLOCK)
    vfd_sparse_erase(&module->image_from, address, BLOCK);
  vfd_sparse_put(&module->image_from, address, bytes, size);
}

const vfd_opcode vfd_3900b_graphic_opcodes[] = {
    VFD_3900B_OPCODE("\x1F\x28\x64\x21", "image at dot", image_at_dot),
    VFD_3900B_OPCODE("\x1F\x28\x66\x11", "image", image_at_cursor),
    VFD_3900B_OPCODE("\x1F\x28\x64\x10", "dot", draw_dot),
    VFD_3900B_OPCODE("\x1F\x28\x64\x11", "shape", draw_shape),
    VFD_3900B_OPCODE("\x1F\x28\x64\x20", "stored image at dot", stored_image_at_dot),
    VFD_3900B_OPCODE("\x1F\x28\x66\x01", "store in RAM", store_in_ram),
    VFD_3900B_OPCODE("\x1F\x28\x66\x10", "stored image", stored_image_at_cursor),
    VFD_3900B_OPCODE("\x1F\x28\x66\x90", "scroll image in", scroll_image_in),
    VFD_3900B_OPCODE("\x1F\x28\x65\x10", "store in FROM", store_in_from),
    {0}};
