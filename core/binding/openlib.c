// The entry point for programs that embed the module.
#include <lauxlib.h>

#pragma GCC visibility push(default)
#include "binding/vfd.h"
int luaopen_vfd(lua_State *L);
#pragma GCC visibility pop

void vfd_openlib(lua_State *L) {
  luaL_requiref(L, "vfd", luaopen_vfd, 0);
  lua_pop(L, 1);
}
