// d.cmd and the macro methods.
#ifndef VFD_BINDING_COMMANDS_H
#define VFD_BINDING_COMMANDS_H

#include "binding/binding.h"

// Pushes a new d.cmd for the display at `index`. Called when a script first asks for it.
void vfd_lua_push_commands(lua_State *L, int index);

// Methods of a display: d:define_macro and d:run_macro.
int vfd_lua_define_macro(lua_State *L);
int vfd_lua_run_macro(lua_State *L);

#endif
