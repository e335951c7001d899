// What the Lua layer needs of the system.
#include "base/spelling.h"
#include "binding/binding.h"

static int spelling_distance(lua_State *L) {
  lua_pushinteger(L, vfd_spelling_distance(luaL_checkstring(L, 1), luaL_checkstring(L, 2)));
  return 1;
}

void vfd_bind_system(lua_State *L) {
  static const luaL_Reg functions[] = {{"spelling_distance", spelling_distance}, {0}};
  luaL_setfuncs(L, functions, 0);
}
