// Lines for the prompt. Input is awaited on the clock, so that the view lives on meanwhile.
#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "host/host.h"
#include "host/stop.h"

#define STOP_POLL (250 * VFD_MS)

// EOF at the end of the input, and when a stop is asked for.
static int read_byte(vfd_clock *clock) {
  struct pollfd input = {.fd = STDIN_FILENO, .events = POLLIN};
  while (vfd_stop_pending() == VFD_STOP_NONE) {
    if (vfd_clock_wait(clock, vfd_clock_now(clock) + STOP_POLL, &input, 1) != VFD_WOKE_READY)
      continue;
    unsigned char byte;
    ssize_t length = read(STDIN_FILENO, &byte, 1);
    if (length == 1)
      return byte;
    if (length == 0 || (errno != EINTR && errno != EAGAIN))
      break;
  }
  return EOF;
}

static int read_plain(lua_State *L, const char *prompt) {
  if (isatty(STDIN_FILENO))
    fputs(prompt, stderr);
  luaL_Buffer line;
  luaL_buffinit(L, &line);
  int byte;
  while ((byte = read_byte(vfd_lua_clock(L))) != EOF && byte != '\n')
    luaL_addchar(&line, (char)byte);
  bool is_line = byte != EOF || (luaL_bufflen(&line) > 0 && vfd_stop_pending() == VFD_STOP_NONE);
  luaL_pushresult(&line);
  return is_line;
}

#ifdef VFD_HAVE_EDIT
#include <histedit.h>
#include <locale.h>
#include <wchar.h>

enum { HISTORY_LINES = 1000 };

static struct {
  EditLine *editor;
  History *history;
  vfd_clock *clock;
  char prompt[8];
} editing;

static char *get_prompt(EditLine *editor) {
  (void)editor;
  return editing.prompt;
}

static int get_character(EditLine *editor, wchar_t *character) {
  (void)editor;
  fflush(stdout);
  mbstate_t state = {0};
  for (int next; (next = read_byte(editing.clock)) != EOF;) {
    char byte = (char)next;
    size_t length = mbrtowc(character, &byte, 1, &state);
    if (length <= 1)
      return 1;
    if (length == (size_t)-1)
      state = (mbstate_t){0};
  }
  return 0;
}

static bool start_editing(lua_State *L) {
  // The module takes text as UTF-8, whatever the user's locale is.
  if (!setlocale(LC_CTYPE, "C.UTF-8"))
    setlocale(LC_CTYPE, "");
  editing.clock = vfd_lua_clock(L);
  editing.history = history_init();
  editing.editor = editing.history ? el_init("vfdlua", stdin, stdout, stderr) : NULL;
  if (!editing.editor)
    return false;
  HistEvent event;
  history(editing.history, &event, H_SETSIZE, HISTORY_LINES);
  history(editing.history, &event, H_SETUNIQUE, 1);
  el_set(editing.editor, EL_HIST, history, editing.history);
  el_set(editing.editor, EL_EDITOR, "emacs");
  el_set(editing.editor, EL_PROMPT, get_prompt);
  el_wset(editing.editor, EL_GETCFN, get_character);
  el_source(editing.editor, NULL);
  return true;
}

static int read_edited(lua_State *L, const char *prompt) {
  if (!editing.editor && !start_editing(L))
    return luaL_error(L, "not enough memory");
  snprintf(editing.prompt, sizeof editing.prompt, "%s", prompt);
  el_resize(editing.editor);
  int count;
  const char *line = el_gets(editing.editor, &count);
  if (!line || vfd_stop_pending() != VFD_STOP_NONE)
    return 0;
  lua_pushlstring(L, line, strcspn(line, "\n"));
  HistEvent event;
  if (lua_rawlen(L, -1) > 0)
    history(editing.history, &event, H_ENTER, lua_tostring(L, -1));
  return 1;
}
#endif

// host.read_line(prompt) returns a line, or nothing at the end of the input and on a stop.
static int read_line(lua_State *L) {
  const char *prompt = vfd_lua_name(L, 1, "prompt");
  fflush(stdout);
#ifdef VFD_HAVE_EDIT
  if (isatty(STDIN_FILENO) && isatty(STDOUT_FILENO))
    return read_edited(L, prompt);
#endif
  return read_plain(L, prompt);
}

void vfd_host_bind_line_editor(lua_State *L) {
  lua_pushcfunction(L, read_line);
  lua_setfield(L, -2, "read_line");
}
