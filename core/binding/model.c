// vfd.models
#include "binding/setup_options.h"

const vfd_model *vfd_lua_model_option(lua_State *L, int index) {
  const vfd_model *model = NULL;
  if (vfd_lua_push_option(L, index, "model") != LUA_TNIL) {
    vfd_error error;
    model = vfd_model_find(vfd_lua_name(L, -1, "model"), &error);
    if (!model)
      vfd_lua_fail(L, &error);
  }
  lua_pop(L, 1);
  return model;
}

static void set_integer(lua_State *L, const char *key, int value) {
  lua_pushinteger(L, value);
  lua_setfield(L, -2, key);
}

static void set_string(lua_State *L, const char *key, const char *value) {
  lua_pushstring(L, value);
  lua_setfield(L, -2, key);
}

static void append(lua_State *L) {
  lua_rawseti(L, -2, (lua_Integer)lua_rawlen(L, -2) + 1);
}

static void push_model(lua_State *L, const vfd_model *model) {
  lua_newtable(L);
  set_string(L, "name", model->name);
  set_string(L, "family", vfd_family_name(model->family));
  set_string(L, "levels", model->features & VFD_HAS_RS232 ? "rs232" : "ttl");
  set_integer(L, "width", model->width);
  set_integer(L, "height", model->height);
  set_integer(L, "baud", vfd_model_default_baud(model));
  lua_newtable(L);
  for (const int *baud = vfd_model_bauds(model); *baud; baud++) {
    lua_pushinteger(L, *baud);
    append(L);
  }
  lua_setfield(L, -2, "bauds");
  lua_newtable(L);
  for (int i = 0; vfd_interface_names[i]; i++) {
    if (vfd_model_has_interface(model, (vfd_interface)i)) {
      lua_pushstring(L, vfd_interface_names[i]);
      append(L);
    }
  }
  lua_setfield(L, -2, "interfaces");
}

static int list_models(lua_State *L) {
  lua_newtable(L);
  for (size_t i = 0; vfd_model_at(i); i++) {
    push_model(L, vfd_model_at(i));
    append(L);
  }
  return 1;
}

static int find_model(lua_State *L) {
  vfd_error error;
  const vfd_model *model = vfd_model_find(vfd_lua_name(L, 1, "model"), &error);
  if (!model)
    return vfd_lua_fail(L, &error);
  push_model(L, model);
  return 1;
}

void vfd_bind_model(lua_State *L) {
  static const luaL_Reg functions[] = {{"models", list_models}, {"model", find_model}, {0}};
  luaL_setfuncs(L, functions, 0);
}
