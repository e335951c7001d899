#include "canvas/text.h"

enum { ELLIPSIS = u'…' };

// A place where a line may end, and where the next then starts.
typedef struct {
  const char *end, *next;
  vfd_dots width;
} line_end;

static vfd_setter setter_for(const vfd_text_style *style) {
  return (vfd_setter){.font = style->font, .scale = style->scale, .pen = style->pen};
}

static vfd_dots line_height(const vfd_text_style *style) {
  return style->font->height * style->scale;
}

static bool is_too_wide(const vfd_text_style *style, vfd_dots width) {
  return style->width != VFD_UNBOUNDED && width > style->width;
}

static bool may_break_between(uint32_t before, uint32_t after) {
  // Closing marks of Chinese and Japanese do not start a line.
  static const uint16_t closing[] = u"、。，．！？：；」』）ー";
  if (!vfd_unicode_is_wide(before) && !vfd_unicode_is_wide(after))
    return before == ' ' || (before == '-' && (after < '0' || after > '9'));
  for (size_t i = 0; closing[i]; i++)
    if (after == closing[i])
      return false;
  return before != VFD_NO_BREAK_SPACE && after != VFD_NO_BREAK_SPACE;
}

// Finds the end of the first line. `next` is NULL if it is the last. A line that is going to be cut
// short is measured only until that is known.
static line_end find_end(vfd_text text, const vfd_text_style *style) {
  vfd_setter setter = setter_for(style);
  line_end word = {0}; // After the last character that is not a space.
  line_end best = {0};
  for (uint32_t before = 0, character;; before = character) {
    const char *at = text.at;
    bool has_more = vfd_unicode_next(&text, &character);
    if (!has_more || character == '\n') {
      line_end end = {.end = at, .width = setter.width};
      if (style->wrap && word.end && is_too_wide(style, setter.width))
        end = word;
      end.next = has_more ? text.at : NULL;
      return end;
    }
    vfd_set_character(&setter, character);
    if (style->ellipsis && !style->wrap && is_too_wide(style, setter.width)) {
      line_end end = {.end = text.at, .width = setter.width};
      end.next = vfd_unicode_skip_line(&text) ? text.at : NULL;
      return end;
    }
    if (!style->wrap || character == ' ')
      continue;
    // A word that is longer than a line breaks anywhere, but a line takes at least one character.
    bool overflows = is_too_wide(style, setter.width);
    if (word.end && (may_break_between(before, character) || (overflows && !best.end)))
      best = (line_end){word.end, at, word.width};
    if (overflows && best.end)
      return best;
    word = (line_end){.end = text.at, .width = setter.width};
  }
}

static vfd_dots width_with_ellipsis(vfd_setter setter) {
  vfd_set_character(&setter, ELLIPSIS);
  return setter.width;
}

// Keeps as much as fits before an ellipsis: nothing at all, if even that does not fit.
static vfd_line cut_short(vfd_text text, const vfd_text_style *style) {
  vfd_setter setter = setter_for(style);
  vfd_line line = {.text = {text.at, text.at}};
  for (uint32_t character = 0; character != '\n'; vfd_set_character(&setter, character)) {
    vfd_dots width = width_with_ellipsis(setter);
    if (is_too_wide(style, width))
      break;
    if (character != ' ')
      line = (vfd_line){.text = {line.text.at, text.at}, .is_cut = true, .width = width};
    if (!vfd_unicode_next(&text, &character))
      break;
  }
  return line;
}

static bool is_blank(vfd_text text) {
  for (uint32_t character; vfd_unicode_next(&text, &character);)
    if (character != ' ' && character != '\n')
      return false;
  return true;
}

vfd_layout vfd_layout_of(vfd_text text, const vfd_text_style *style) {
  bool is_limited = style->ellipsis && style->height != VFD_UNBOUNDED;
  vfd_dots lines = is_limited ? VFD_MAX(style->height / line_height(style), 1) : VFD_FAR;
  return (vfd_layout){.style = style, .rest = text, .lines_left = lines};
}

bool vfd_layout_next(vfd_layout *layout, vfd_line *line) {
  if (layout->lines_left == 0)
    return false;
  const vfd_text_style *style = layout->style;
  vfd_text text = layout->rest;
  line_end end = find_end(text, style);
  layout->rest.at = end.next;
  layout->lines_left = end.next ? layout->lines_left - 1 : 0;
  *line = (vfd_line){.text = {text.at, end.end}, .width = end.width};
  if (end.next && layout->lines_left == 0 && !is_blank(layout->rest))
    *line = cut_short(text, style);
  else if (style->ellipsis && is_too_wide(style, end.width))
    *line = cut_short(line->text, style);
  return true;
}

// From the edge of the box, or from the point if there is no box, to the text.
static vfd_dots indent(vfd_align align, vfd_dots room, vfd_dots size) {
  vfd_dots spare = VFD_MAX(room, 0) - size;
  return align == VFD_ALIGN_START ? 0 : align == VFD_ALIGN_MIDDLE ? spare / 2 : spare;
}

static void draw_line(const vfd_view *view, vfd_dots x, vfd_dots y, vfd_line line,
                      const vfd_text_style *style) {
  vfd_box seen = vfd_view_visible(view);
  vfd_setter setter = setter_for(style);
  setter.view = view;
  setter.x = x + indent(style->align, style->width, line.width);
  setter.y = y;
  if (y >= seen.y + seen.height || y + line_height(style) <= seen.y ||
      setter.x + line.width <= seen.x)
    return;
  // No glyph overhangs the one before it by more than a line's height.
  vfd_dots last = seen.x + seen.width + line_height(style) - setter.x;
  for (uint32_t character; setter.advance < last && vfd_unicode_next(&line.text, &character);)
    vfd_set_character(&setter, character);
  if (line.is_cut)
    vfd_set_character(&setter, ELLIPSIS);
}

// Draws as well, if there is a view.
static vfd_size lay_out(const vfd_view *view, vfd_dots x, vfd_dots y, vfd_text text,
                        const vfd_text_style *style) {
  vfd_size size = {0};
  vfd_layout layout = vfd_layout_of(text, style);
  for (vfd_line line; vfd_layout_next(&layout, &line); size.height += line_height(style)) {
    size.width = VFD_MAX(size.width, line.width);
    if (view)
      draw_line(view, x, y + size.height, line, style);
  }
  return size;
}

vfd_size vfd_measure_text(vfd_text text, const vfd_text_style *style) {
  return lay_out(NULL, 0, 0, text, style);
}

vfd_size vfd_draw_text(const vfd_view *view, vfd_dots x, vfd_dots y, vfd_text text,
                       const vfd_text_style *style) {
  vfd_box box = vfd_view_visible(view);
  if (style->width != VFD_UNBOUNDED)
    box = (vfd_box){x, box.y, style->width, box.height};
  if (style->height != VFD_UNBOUNDED)
    box = (vfd_box){box.x, y, box.width, style->height};
  vfd_view inner = vfd_view_within(view, box);
  if (style->valign != VFD_ALIGN_START)
    y += indent(style->valign, style->height, vfd_measure_text(text, style).height);
  return lay_out(&inner, x - box.x, y - box.y, text, style);
}
