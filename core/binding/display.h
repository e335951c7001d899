// Displays as Lua values.
#ifndef VFD_BINDING_DISPLAY_H
#define VFD_BINDING_DISPLAY_H

#include "binding/binding.h"
#include "display/display.h"

// The display at `index`. Raises for another value, for a closed display, and for one whose own
// transport is calling. Any Lua code may close the display: ask again after running some.
vfd_display *vfd_lua_check_display(lua_State *L, int index);

// Sends the batch to the display at `index` as vfd_display_send does, or keeps it for later inside
// d:batch. Never raises, so the caller can free the batch afterwards.
bool vfd_lua_send(lua_State *L, int index, const vfd_batch *batch, vfd_buffer *reply,
                  vfd_error *error);

#endif
