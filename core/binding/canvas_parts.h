// What the bindings of canvases, text, fonts and images share.
#ifndef VFD_BINDING_CANVAS_PARTS_H
#define VFD_BINDING_CANVAS_PARTS_H

#include "binding/canvas.h"
#include "canvas/font.h"

// The box in which the canvas at `index` is drawing now.
vfd_view *vfd_lua_check_view(lua_State *L, int index);
// The whole picture of the canvas at `index`, or NULL if that is no canvas.
vfd_canvas *vfd_lua_test_canvas(lua_State *L, int index);

// Any number but NaN, floored.
vfd_dots vfd_lua_dots(lua_State *L, int index, const char *name);
// Four numbers, from `index` on.
vfd_box vfd_lua_box(lua_State *L, int index);
vfd_pen vfd_lua_pen(lua_State *L, int index);
// The pen in the table of options at `index`.
vfd_pen vfd_lua_pen_option(lua_State *L, int index);

// A font, a built-in font's name, or nil for the default. Good while that value lives.
vfd_font vfd_lua_font(lua_State *L, int index, const char *name);

// Adds to the core table, on top of the stack.
void vfd_bind_fonts(lua_State *L);

// Each adds its methods to the table of a canvas's methods, on top of the stack, and its functions
// to the core table, which is below that.
void vfd_bind_shapes(lua_State *L);
void vfd_bind_text(lua_State *L);
void vfd_bind_images(lua_State *L);

#endif
