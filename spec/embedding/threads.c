// Two states in two threads draw at once, each on its own display, and must not disturb each other.
#include <lauxlib.h>
#include <lualib.h>
#include <pthread.h>
#include <stdio.h>
#include <vfd.h>

// Each state has a clock of its own: were it shared, the other thread's waits would move it.
static const char script[] = "local vfd, ui = require 'vfd', require 'vfd.ui'\n"
                             "assert(rawget(_G, 'vfd') == nil and ui.menu)\n"
                             "require('vfd.core').virtual_time(true)\n"
                             "local d <close> = assert(vfd.open { model = model, port = 'emu' })\n"
                             "for frame = 1, 500 do\n"
                             "  local before = vfd.now()\n"
                             "  d.canvas:clear()\n"
                             "  d.canvas:text(frame % 40, 0, model .. ' é ' .. frame)\n"
                             "  assert(vfd.now() == before, 'the clock moved')\n"
                             "  assert(d:flush())\n"
                             "  assert(d.emulator:picture():equals(d.canvas), 'a wrong picture')\n"
                             "end\n";

// Returns NULL if all went well.
static void *draw(void *model) {
  lua_State *L = luaL_newstate();
  luaL_openlibs(L);
  vfd_openlib(L);
  vfd_openlib(L);
  lua_pushstring(L, model);
  lua_setglobal(L, "model");
  int failed = lua_gettop(L) != 0 || luaL_dostring(L, script);
  if (failed)
    fprintf(stderr, "%s: %s\n", (const char *)model, luaL_tolstring(L, -1, NULL));
  lua_close(L);
  return failed ? model : NULL;
}

int main(void) {
  pthread_t other;
  if (pthread_create(&other, NULL, draw, "GU256x64C-3900B") != 0)
    return 1;
  void *failure = draw("GU256x32D-K610A8"), *other_failure = NULL;
  pthread_join(other, &other_failure);
  return failure || other_failure;
}
