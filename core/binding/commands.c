// d.cmd: a method for each row of the command tables.
#include <string.h>

#include "binding/commands_parts.h"
#include "binding/display_handle.h"

#define COMMANDS_TYPE "vfd.commands" // Its one user value is the display.
#define DRAFT_TYPE "vfd.draft"

static int free_draft(lua_State *L) {
  vfd_draft *draft = luaL_checkudata(L, 1, DRAFT_TYPE);
  vfd_buffer_free(&draft->data);
  vfd_buffer_free(&draft->reply);
  vfd_batch_free(&draft->batch);
  return 0;
}

vfd_draft *vfd_lua_push_draft(lua_State *L, int index) {
  vfd_draft *draft = lua_newuserdatauv(L, sizeof *draft, 0);
  memset(draft, 0, sizeof *draft);
  luaL_setmetatable(L, DRAFT_TYPE);
  lua_toclose(L, -1);
  if (index != 0) {
    vfd_display *display = vfd_lua_check_display(L, index);
    draft->setup = *vfd_display_setup(display);
    draft->modes = *vfd_display_modes(display);
  }
  return draft;
}

static bool lacks_only_reply(const vfd_draft *draft, const vfd_error *error) {
  return draft->batch.reply.length > 0 &&
         (error->code == VFD_TIMEOUT || error->code == VFD_UNSUPPORTED);
}

bool vfd_lua_catch_up(lua_State *L, int index, vfd_error *error) {
  const vfd_display_handle *handle = vfd_lua_check_handle(L, index);
  bool was_overdrawn = vfd_display_modes(handle->display)->overdrawn;
  vfd_batch settings = {0};
  if (!vfd_lua_send(L, index, &settings, NULL, error))
    return false;
  const vfd_modes *modes = vfd_display_modes(vfd_lua_check_display(L, index));
  if (was_overdrawn || !modes->overdrawn)
    return true;
  vfd_modes_put_back(modes, vfd_display_setup(handle->display), &settings);
  bool sent = vfd_lua_send(L, index, &settings, NULL, error);
  vfd_batch_free(&settings);
  return sent;
}

// The modes change first, since a trace function may make calls of its own.
bool vfd_lua_send_draft(lua_State *L, int index, vfd_draft *draft, vfd_error *error) {
  if (!vfd_lua_catch_up(L, index, error))
    return false;
  const vfd_display_handle *handle = vfd_lua_check_handle(L, index);
  const vfd_modes before = *vfd_display_modes(handle->display);
  *vfd_display_modes(handle->display) = draft->modes;
  if (vfd_lua_send(L, index, &draft->batch, &draft->reply, error))
    return true;
  if (handle->display && !lacks_only_reply(draft, error))
    *vfd_display_modes(handle->display) = before;
  return false;
}

static void push_fields(lua_State *L, const vfd_field *fields, int bits) {
  lua_newtable(L);
  for (const vfd_field *field = fields; field->kind != VFD_FIELD_END; field++) {
    if (field->kind == VFD_FIELD_FLAG)
      lua_pushboolean(L, vfd_field_extract(field, bits));
    else
      lua_pushinteger(L, vfd_field_extract(field, bits));
    lua_setfield(L, -2, field->name);
  }
}

static void push_answer(lua_State *L, const vfd_command *command, const vfd_buffer *reply) {
  int number = 0;
  for (size_t i = 0; i < VFD_MIN(reply->length, 2U); i++)
    number |= reply->bytes[i] << 8 * i;
  const vfd_field *fields = command->answer_fields;
  switch (reply->length > 0 ? command->answer : VFD_RETURNS_NONE) {
  case VFD_RETURNS_NUMBER:
    lua_pushinteger(L, fields ? vfd_field_extract(fields, number) : number);
    break;
  case VFD_RETURNS_NUMBERS:
    lua_newtable(L);
    for (size_t i = 0; i < reply->length; i++) {
      lua_pushinteger(L, reply->bytes[i]);
      lua_rawseti(L, -2, (lua_Integer)i + 1);
    }
    break;
  case VFD_RETURNS_STRING:
    lua_pushlstring(L, (const char *)reply->bytes, reply->length);
    break;
  case VFD_RETURNS_FIELDS:
    push_fields(L, fields, number);
    break;
  default:
    lua_pushboolean(L, true);
  }
}

// Pushes a draft for the d.cmd or recorder at 1. `display` gets its display's index, or 0.
static vfd_draft *push_own_draft(lua_State *L, int *display) {
  *display = 0;
  if (luaL_testudata(L, 1, COMMANDS_TYPE)) {
    lua_getiuservalue(L, 1, 1);
    *display = lua_gettop(L);
  } else if (!luaL_testudata(L, 1, VFD_RECORDER_TYPE)) {
    luaL_error(L, "call a command with a colon, as in d.cmd:text(...)");
  }
  vfd_draft *draft = vfd_lua_push_draft(L, *display);
  if (*display == 0)
    vfd_lua_draft_recording(L, draft);
  return draft;
}

static bool start_call(vfd_draft *draft, const char *name, vfd_call *call, vfd_error *error) {
  const vfd_command *command = vfd_command_find(&draft->setup, name);
  if (!command) {
    vfd_fail(error, VFD_MISUSE, "%s has no %s", draft->setup.model->name, name);
    return false;
  }
  *call = vfd_call_of(command, &draft->setup, &draft->modes);
  return vfd_call_available(call, error);
}

// Upvalue 1 is the row's name.
static int call_command(lua_State *L) {
  enum { LAST = 1 + VFD_MOST_FIELDS + 2 }; // After the fields come the data and the options.
  lua_settop(L, LAST);
  int display;
  vfd_draft *draft = push_own_draft(L, &display);
  vfd_call call;
  vfd_error error;
  if (!start_call(draft, lua_tostring(L, lua_upvalueindex(1)), &call, &error))
    return vfd_lua_fail(L, &error);
  vfd_lua_read_call(L, LAST, &call, &draft->data);
  if (!vfd_call_add(&call, &draft->batch, &error))
    return vfd_lua_fail(L, &error);
  if (display == 0) {
    vfd_lua_record_draft(L, draft);
  } else if (!vfd_lua_send_draft(L, display, draft, &error)) {
    // A port that carries no replies cannot confirm, and need not.
    if (call.command->answer != VFD_RETURNS_DONE || error.code != VFD_UNSUPPORTED)
      return vfd_lua_fail(L, &error);
  }
  push_answer(L, call.command, &draft->reply);
  return 1;
}

static int has_command(lua_State *L) {
  lua_settop(L, 2);
  int display;
  vfd_draft *draft = push_own_draft(L, &display);
  vfd_call call;
  vfd_error error;
  lua_pushboolean(L, start_call(draft, vfd_lua_name(L, 2, "name"), &call, &error));
  return 1;
}

static bool is_any_command(const char *name) {
  for (int family = 0; family < VFD_FAMILY_COUNT; family++) {
    const vfd_table *table = vfd_tables[family];
    for (size_t i = 0; i < table->count; i++)
      if (strcmp(table->commands[i].name, name) == 0)
        return true;
  }
  return false;
}

// Another family's command is a method too, which says that this model lacks it.
int vfd_lua_index_commands(lua_State *L) {
  lua_settop(L, 2);
  lua_pushvalue(L, 2);
  if (lua_rawget(L, lua_upvalueindex(1)) != LUA_TNIL || lua_type(L, 2) != LUA_TSTRING)
    return 1;
  const char *name = vfd_lua_name(L, 2, "a command's name");
  if (strcmp(name, "has") != 0 && !is_any_command(name))
    return 1;
  lua_pushvalue(L, 2);
  lua_pushcclosure(L, strcmp(name, "has") == 0 ? has_command : call_command, 1);
  lua_pushvalue(L, -1);
  lua_setfield(L, lua_upvalueindex(1), name);
  return 1;
}

void vfd_lua_push_commands(lua_State *L, int index) {
  index = lua_absindex(L, index);
  lua_newuserdatauv(L, 0, 1);
  luaL_setmetatable(L, COMMANDS_TYPE);
  lua_pushvalue(L, index);
  lua_setiuservalue(L, -2, 1);
}

void vfd_bind_commands(lua_State *L) {
  static const luaL_Reg of_commands[] = {{"__index", vfd_lua_index_commands}, {0}};
  static const luaL_Reg of_draft[] = {{"__close", free_draft}, {"__gc", free_draft}, {0}};
  vfd_lua_class(L, COMMANDS_TYPE, NULL, of_commands);
  vfd_lua_class(L, DRAFT_TYPE, NULL, of_draft);
  vfd_bind_recorder(L);
  vfd_bind_command_rows(L);
}
