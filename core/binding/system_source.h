// Sources as Lua values.
#ifndef VFD_BINDING_SYSTEM_SOURCE_H
#define VFD_BINDING_SYSTEM_SOURCE_H

#include "binding/binding.h"

// Adds the functions that open them to the core table, which is on top of the stack.
void vfd_bind_sources(lua_State *L);

#endif
