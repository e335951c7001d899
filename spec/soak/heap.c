// require "heap" gives a function that returns the bytes now taken from malloc, Lua's among them.
// Unlike the resident size, that does not depend on what the allocator keeps in reserve.
#include <lua.h>
#include <malloc.h>

static int bytes_in_use(lua_State *L) {
  struct mallinfo2 heap = mallinfo2();
  lua_pushinteger(L, (lua_Integer)heap.uordblks + (lua_Integer)heap.hblkhd);
  return 1;
}

int luaopen_heap(lua_State *L) {
  lua_pushcfunction(L, bytes_in_use);
  return 1;
}
