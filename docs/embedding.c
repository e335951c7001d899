// A C program that hands a reading to a Lua script, which draws it.
//   cc embedding.c $(pkg-config --cflags --libs vfd) -o embedding
#include <lauxlib.h>
#include <lualib.h>
#include <stdio.h>
#include <vfd.h>

static const char script[] = "local vfd = require 'vfd'\n"
                             "local d <close> = assert(vfd.open { model = 'GU112x16G-7806AC' })\n"
                             "d.canvas:text(0, 4, ('%.1f°C'):format(temperature))\n"
                             "assert(d:flush())\n"
                             "if d.emulator then print(d.emulator:picture():to_text()) end\n";

int main(void) {
  lua_State *L = luaL_newstate();
  if (!L)
    return 1;
  luaL_openlibs(L);
  vfd_openlib(L);

  lua_pushnumber(L, 21.5);
  lua_setglobal(L, "temperature");
  int failed = luaL_dostring(L, script);
  if (failed)
    fprintf(stderr, "%s\n", lua_tostring(L, -1));
  lua_close(L);
  return failed;
}
