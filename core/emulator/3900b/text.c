// The 3900B's characters, control codes and cursor.
#include <string.h>

#include "emulator/3900b/module.h"

#define WRAP_POINT "whether text wraps at the end of a line or at the next character"

typedef struct {
  int x, y; // Magnification.
  bool bold, reverse;
} style;

static style cursor_style(const vfd_3900b *module) {
  const uint8_t *settings = module->settings;
  return (style){settings[VFD_MSW_MAGNIFY_X], settings[VFD_MSW_MAGNIFY_Y], settings[VFD_MSW_BOLD],
                 settings[VFD_MSW_REVERSE]};
}

static int line_height(const vfd_3900b *module) {
  return 8 * module->settings[VFD_MSW_FONT_SIZE] * module->settings[VFD_MSW_MAGNIFY_Y];
}

// Of a space.
static int cell_width(vfd_3900b *module) {
  vfd_3900b_cell cell;
  vfd_3900b_load_cell(module, ' ', &cell);
  return cell.advance * module->settings[VFD_MSW_MAGNIFY_X];
}

static int right_of(vfd_rect area) {
  return area.x + area.width;
}

static int bottom_of(vfd_rect area) {
  return area.y + area.height;
}

static void draw_cell(vfd_3900b *module, const vfd_3900b_cell *cell, style look, int x, int y) {
  vfd_stylus stylus = vfd_3900b_stylus(module);
  if (look.bold && cell->is_users)
    vfd_warn_open(&module->base, "how bold thickens a glyph");
  int dots = 0;
  for (int column = 0; column < cell->advance; column++) {
    for (int row = 0; row < cell->glyph.height; row++) {
      bool lit = vfd_rom_dot(&cell->glyph, column - cell->left, row) ||
                 (look.bold && vfd_rom_dot(&cell->glyph, column - cell->left - 1, row));
      vfd_rect dot = {x + column * look.x, y + row * look.y, look.x, look.y};
      dots += vfd_dots_fill(&stylus, dot, lit != look.reverse);
    }
  }
  vfd_3900b_spend_dots(module, dots);
}

// In MD2: scrolls up until a line fits at the cursor, which moves up with it.
static void scroll_to_fit(vfd_3900b *module, vfd_rect bounds) {
  vfd_canvas *dots = module->base.dots;
  vfd_3900b_window *window = vfd_3900b_current(module);
  int lowest = VFD_MAX(bounds.y, bottom_of(bounds) - line_height(module));
  int lift = VFD_MIN(window->y - lowest, bounds.height), kept = bounds.height - lift;
  for (int x = bounds.x; x < right_of(bounds); x++) {
    uint8_t *column = dots->dots + x * dots->stride + bounds.y / 8;
    memmove(column, column + lift / 8, kept / 8);
  }
  vfd_3900b_spend_dots(module, bounds.width * kept);
  vfd_3900b_erase(module, (vfd_rect){bounds.x, bounds.y + kept, bounds.width, lift});
  window->y = lowest;
}

// Moves down a line in MD1 or MD2. True if that scrolled.
static bool go_down(vfd_3900b *module, vfd_rect bounds, int x) {
  vfd_3900b_window *window = vfd_3900b_current(module);
  vfd_3900b_move_cursor(module, x, window->y + line_height(module));
  if (window->y + line_height(module) <= bottom_of(bounds))
    return false;
  if (window->mode == VFD_3900B_VERTICAL)
    scroll_to_fit(module, bounds);
  else
    window->y = bounds.y;
  return window->mode == VFD_3900B_VERTICAL;
}

// In MD3: shifts the line left so that a cell is free at its right end, and moves there.
static void free_last_cell(vfd_3900b *module, vfd_rect bounds, int width, int columns) {
  vfd_3900b_window *window = vfd_3900b_current(module);
  vfd_rect line =
      vfd_dots_overlap(bounds, (vfd_rect){bounds.x, window->y, bounds.width, line_height(module)});
  int speed = module->settings[VFD_MSW_SCROLL_SPEED], rows = module->base.dots->stride;
  vfd_3900b_animation *animation = speed > 0 ? vfd_3900b_begin_animation(module) : NULL;
  vfd_3900b_shift_left(module, line, columns);
  window->x = right_of(bounds) - width;
  window->scroll_on = true;
  if (!animation)
    return;
  animation->kind = VFD_3900B_SLIDE;
  animation->strip = line;
  animation->columns = columns;
  animation->stride = speed == 1 ? 2 : 1;
  animation->source = (vfd_3900b_source){.kind = VFD_3900B_DISPLAY,
                                         .address = (right_of(line) - columns) * rows + line.y / 8,
                                         .rows = rows};
  vfd_3900b_run_animation(module, (columns + animation->stride - 1) / animation->stride,
                          VFD_MAX(1, speed - 1));
}

// Moves to where a cell of this width goes. False if it goes nowhere.
static bool make_room(vfd_3900b *module, vfd_rect bounds, int width) {
  vfd_3900b_window *window = vfd_3900b_current(module);
  int height = line_height(module), beyond = window->x + width - right_of(bounds);
  bool fits_down = window->y + height <= bottom_of(bounds);
  if (width > bounds.width || height > bounds.height)
    return false;
  if (window->mode == VFD_3900B_HORIZONTAL) {
    if (fits_down && (window->scroll_on || beyond > 0))
      free_last_cell(module, bounds, width, window->scroll_on ? width : beyond);
    return fits_down;
  }
  if (!fits_down && window->mode == VFD_3900B_OVERWRITE) {
    vfd_3900b_move_cursor(module, bounds.x, bounds.y);
  } else if (beyond > 0) {
    vfd_3900b_erase(module, (vfd_rect){window->x, window->y, width, fits_down ? height : 0});
    go_down(module, bounds, bounds.x);
  } else if (!fits_down) {
    scroll_to_fit(module, bounds);
  }
  return true;
}

// True if that scrolled the window up.
static bool step_right(vfd_3900b *module, vfd_rect bounds, int width) {
  vfd_3900b_window *window = vfd_3900b_current(module);
  if (window->x + width < right_of(bounds))
    window->x += width;
  else if (window->mode == VFD_3900B_HORIZONTAL)
    window->scroll_on = true;
  else
    return go_down(module, bounds, bounds.x);
  return false;
}

static void write_character(vfd_3900b *module) {
  vfd_emulator *emulator = &module->base;
  int code = vfd_read_code(emulator);
  if (vfd_3900b_is_lead(module, code)) {
    int trail = vfd_read_byte(emulator);
    vfd_read_check(emulator, vfd_3900b_is_trail(module, trail), "a bad second byte");
    code = code << 8 | trail;
  }
  if (!vfd_read_done(emulator))
    return;
  vfd_3900b_window *window = vfd_3900b_use_cursor(module);
  vfd_rect bounds = vfd_3900b_bounds(module);
  style look = cursor_style(module);
  vfd_3900b_cell cell;
  vfd_3900b_load_cell(module, code, &cell);
  int width = cell.advance * look.x;
  if (!make_room(module, bounds, width))
    return;
  draw_cell(module, &cell, look, window->x, window->y);
  bool wraps = window->mode != VFD_3900B_HORIZONTAL && window->x + width >= right_of(bounds);
  if (step_right(module, bounds, width))
    vfd_warn_open(emulator, WRAP_POINT);
  window->just_wrapped = wraps;
}

static void horizontal_tab(vfd_3900b *module) {
  vfd_3900b_window *window = vfd_3900b_current(module);
  vfd_rect bounds = vfd_3900b_bounds(module);
  int width = cell_width(module);
  window->just_wrapped = false;
  bool shifts = window->scroll_on || window->x + width > right_of(bounds);
  if (window->mode == VFD_3900B_HORIZONTAL && shifts)
    make_room(module, bounds, width);
  else
    step_right(module, bounds, width);
}

static void back_space(vfd_3900b *module) {
  vfd_3900b_window *window = vfd_3900b_use_cursor(module);
  vfd_rect bounds = vfd_3900b_bounds(module);
  int width = cell_width(module), above = window->y - line_height(module);
  window->scroll_on = false;
  if (window->x - width >= bounds.x)
    vfd_3900b_move_cursor(module, window->x - width, window->y);
  else if (above >= bounds.y && width <= bounds.width && window->mode != VFD_3900B_HORIZONTAL)
    vfd_3900b_move_cursor(module, right_of(bounds) - width, above);
}

static void line_feed(vfd_3900b *module) {
  vfd_3900b_window *window = vfd_3900b_use_cursor(module);
  if (window->just_wrapped)
    vfd_warn_open(&module->base, WRAP_POINT);
  if (window->mode != VFD_3900B_HORIZONTAL)
    go_down(module, vfd_3900b_bounds(module), window->x);
}

static void home(vfd_3900b *module) {
  vfd_rect bounds = vfd_3900b_bounds(module);
  vfd_3900b_move_cursor(module, bounds.x, bounds.y);
}

// The row stays, and so does any doubt about it.
static void carriage_return(vfd_3900b *module) {
  vfd_3900b_current(module)->x = vfd_3900b_bounds(module).x;
  vfd_3900b_current(module)->scroll_on = false;
}

static void clear_line_end(vfd_3900b *module) {
  const vfd_3900b_window *window = vfd_3900b_use_cursor(module);
  vfd_3900b_erase(module,
                  (vfd_rect){window->x, window->y, module->base.dots->width, line_height(module)});
}

static void clear_line(vfd_3900b *module) {
  carriage_return(module);
  clear_line_end(module);
}

static void set_cursor(vfd_3900b *module) {
  vfd_emulator *emulator = &module->base;
  vfd_rect area = vfd_3900b_current(module)->area;
  int x = vfd_read(emulator, "x", 2, 0, UINT16_MAX);
  int row = vfd_read(emulator, "the row", 2, 0, UINT16_MAX);
  vfd_read_check(emulator, x < area.width && 8 * row < area.height, "outside the window");
  if (!vfd_read_done(emulator))
    return;
  vfd_rect place = vfd_3900b_place(module, (vfd_rect){.x = x, .y = 8 * row});
  vfd_3900b_move_cursor(module, place.x, place.y);
}

static void show_cursor(vfd_3900b *module) {
  int shown = vfd_read(&module->base, "the choice", 1, 0, 1);
  if (vfd_read_done(&module->base))
    vfd_3900b_current(module)->cursor_shown = shown;
}

static void set_mode(vfd_3900b *module) {
  enum { MD1 = 1, MD5 = 5 };
  vfd_3900b_window *window = vfd_3900b_current(module);
  int code = vfd_read_code(&module->base);
  window->mode = code == MD5 ? VFD_3900B_HORIZONTAL : code - MD1;
  window->scroll_on = code == MD5;
}

// Returns where the next character would go.
static int draw_run(vfd_3900b *module, const uint8_t *text, int length, int x, int y) {
  enum { REVERSE_OFF = 0x10, REVERSE_ON = 0x11 };
  style look = {1, 1, false, module->settings[VFD_MSW_REVERSE]};
  for (int i = 0; i < length; i++) {
    int code = text[i];
    if (code == REVERSE_OFF || code == REVERSE_ON) {
      look.reverse = code == REVERSE_ON;
    } else if (code < ' ') {
      vfd_warn(&module->base, "text at dot: a control code was ignored");
    } else {
      if (vfd_3900b_is_lead(module, code) && i + 1 < length)
        code = code << 8 | text[++i];
      vfd_3900b_cell cell;
      vfd_3900b_load_cell(module, code, &cell);
      draw_cell(module, &cell, look, x, y);
      x += cell.advance;
    }
  }
  return x;
}

static void write_text_at_dot(vfd_3900b *module) {
  enum { CONTINUE = 0xFFFF };
  vfd_emulator *emulator = &module->base;
  int x = vfd_read(emulator, "x", 2, 0, UINT16_MAX);
  vfd_read_check(emulator, x < emulator->dots->width || x == CONTINUE, "x is outside the memory");
  int y = vfd_read(emulator, "y", 2, 0, emulator->dots->height - 1);
  bool replies = vfd_read(emulator, "the reply choice", 1, 0, 1);
  int length = vfd_read_byte(emulator);
  const uint8_t *text = vfd_read_data(emulator, length);
  if (!text)
    return;
  vfd_3900b_window *window = vfd_3900b_current(module);
  vfd_rect place =
      vfd_3900b_place(module, (vfd_rect){.x = x == CONTINUE ? module->next_text_x : x, .y = y});
  int end = draw_run(module, text, length, place.x, place.y);
  int next = end > right_of(vfd_3900b_bounds(module)) ? CONTINUE : end - window->area.x;
  module->next_text_x = next;
  window->after_dots = true;
  if (replies)
    vfd_3900b_reply(module, (uint8_t[]){next & 0xFF, next >> 8}, 2);
}

const vfd_opcode vfd_3900b_text_opcodes[] = {
    VFD_3900B_OPCODE("\x1F\x24", "cursor set", set_cursor),
    VFD_OPCODE(3900b, "\x20", 0xDF, 0, "character", write_character),
    VFD_3900B_OPCODE("\x08", "back space", back_space),
    VFD_3900B_OPCODE("\x09", "horizontal tab", horizontal_tab),
    VFD_3900B_OPCODE("\x0A", "line feed", line_feed),
    VFD_3900B_OPCODE("\x0B", "home", home),
    VFD_3900B_OPCODE("\x0C", "clear", vfd_3900b_clear),
    VFD_3900B_OPCODE("\x0D", "carriage return", carriage_return),
    VFD_3900B_OPCODE("\x18", "line clear", clear_line),
    VFD_3900B_OPCODE("\x19", "line end clear", clear_line_end),
    VFD_OPCODE(3900b, "\x1F\x01", 2, 0, "write mode", set_mode),
    VFD_3900B_OPCODE("\x1F\x05", "write mode", set_mode),
    VFD_3900B_OPCODE("\x1F\x43", "cursor show", show_cursor),
    VFD_3900B_OPCODE("\x1F\x28\x64\x30", "text at dot", write_text_at_dot),
    {0}};
