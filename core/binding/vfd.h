/* Adds the vfd module to a C program's own Lua 5.4 state. */
#ifndef VFD_H
#define VFD_H

#ifdef __cplusplus
extern "C" {
#endif

struct lua_State;

/* Call it after luaL_openlibs. Scripts can then require "vfd" and its submodules, with no files on
 * disk. It sets no global, leaves the stack as it was, and is harmless to repeat. As luaL_openlibs
 * does, it raises a Lua error if memory runs out.
 *
 * States share nothing, so each thread may have its own. lua_close closes a state's displays. */
void vfd_openlib(struct lua_State *L);

#ifdef __cplusplus
}
#endif

#endif
