// The operating system, for specs. spec/support/process.lua is the friendly way to run programs.
//
//   pty.open()                  a channel: the far end of a new pseudo-terminal; and its path
//   pty.pipe()                  two channels: the reading end and the writing end
//   pty.listen([port])          a channel that listens on 127.0.0.1; and its port
//   channel:accept(seconds)     a channel, or nil if nobody came
//   channel:read([seconds])     what comes first within that time: "" if nothing, nil at the end
//   channel:write(bytes)        how many were taken without waiting
//   channel:mode()              { echo, canonical, xon_xoff, handshake, hang_up, baud }
//   channel:resize(columns, rows), channel:close()
//   pty.spawn(arguments, { env, dir, stdin, stdout, stderr, user })    a process
//   process:signal(name), process:pid()
//   process:wait(seconds)       "exit" or "signal" and the number, or nil if it still runs
//   pty.set_user(id)            for a child that has loaded what only root can read
//   pty.descriptors()           how many this process has open
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <grp.h>
#include <lauxlib.h>
#include <lua.h>
#include <netinet/in.h>
#include <poll.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>

#define CHANNEL "pty.channel"
#define PROCESS "pty.process"

enum { MOST_ARGUMENTS = 255, CANNOT_RUN = 127 };

typedef struct {
  int fd;
  int terminal; // A pseudo-terminal's near end, held so that it lasts from one user to the next.
} channel;

typedef struct {
  pid_t pid;
  bool running;
  int status;
} process;

static int must(lua_State *L, int result, const char *what) {
  if (result < 0)
    luaL_error(L, "%s: %s", what, strerror(errno));
  return result;
}

static channel *new_channel(lua_State *L) {
  channel *self = lua_newuserdatauv(L, sizeof *self, 0);
  self->fd = self->terminal = -1;
  luaL_setmetatable(L, CHANNEL);
  return self;
}

static channel *check_channel(lua_State *L, int index) {
  channel *self = luaL_checkudata(L, index, CHANNEL);
  luaL_argcheck(L, self->fd >= 0, index, "closed");
  return self;
}

static int milliseconds(lua_State *L, int index) {
  return (int)(luaL_optnumber(L, index, 0) * 1000);
}

static bool is_readable(int fd, int timeout_ms) {
  return poll(&(struct pollfd){.fd = fd, .events = POLLIN}, 1, timeout_ms) > 0;
}

static int open_terminal(lua_State *L) {
  channel *self = new_channel(L);
  self->fd = must(L, posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC), "posix_openpt");
  must(L, unlockpt(self->fd), "unlockpt");
  const char *path = lua_pushstring(L, ptsname(self->fd));
  self->terminal = must(L, open(path, O_RDWR | O_NOCTTY | O_CLOEXEC), path);
  return 2;
}

static int open_pipe(lua_State *L) {
  channel *reader = new_channel(L), *writer = new_channel(L);
  int ends[2];
  must(L, pipe2(ends, O_CLOEXEC), "pipe");
  reader->fd = ends[0];
  writer->fd = ends[1];
  return 2;
}

static int open_listener(lua_State *L) {
  struct sockaddr_in address = {.sin_family = AF_INET,
                                .sin_port = htons((uint16_t)luaL_optinteger(L, 1, 0)),
                                .sin_addr = {htonl(INADDR_LOOPBACK)}};
  socklen_t size = sizeof address;
  channel *self = new_channel(L);
  self->fd = must(L, socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0), "socket");
  setsockopt(self->fd, SOL_SOCKET, SO_REUSEADDR, &(int){1}, sizeof(int));
  must(L, bind(self->fd, (struct sockaddr *)&address, size), "bind");
  must(L, listen(self->fd, SOMAXCONN), "listen");
  must(L, getsockname(self->fd, (struct sockaddr *)&address, &size), "getsockname");
  lua_pushinteger(L, ntohs(address.sin_port));
  return 2;
}

static int channel_accept(lua_State *L) {
  int fd = check_channel(L, 1)->fd;
  if (!is_readable(fd, milliseconds(L, 2)))
    return 0;
  channel *peer = new_channel(L);
  peer->fd = must(L, accept4(fd, NULL, NULL, SOCK_CLOEXEC), "accept");
  return 1;
}

static int channel_read(lua_State *L) {
  int fd = check_channel(L, 1)->fd;
  bool ended = false;
  int timeout_ms = milliseconds(L, 2);
  luaL_Buffer all;
  luaL_buffinit(L, &all);
  for (; !ended && luaL_bufflen(&all) < 1 << 20 && is_readable(fd, timeout_ms); timeout_ms = 0) {
    ssize_t got = read(fd, luaL_prepbuffer(&all), LUAL_BUFFERSIZE);
    ended = got <= 0;
    luaL_addsize(&all, ended ? 0 : (size_t)got);
  }
  bool nothing = luaL_bufflen(&all) == 0;
  luaL_pushresult(&all);
  if (ended && nothing)
    lua_pushnil(L);
  return 1;
}

static int channel_write(lua_State *L) {
  int fd = check_channel(L, 1)->fd;
  size_t length;
  const char *bytes = luaL_checklstring(L, 2, &length);
  int flags = fcntl(fd, F_GETFL);
  fcntl(fd, F_SETFL, flags | O_NONBLOCK);
  sighandler_t before = signal(SIGPIPE, SIG_IGN);
  ssize_t written = write(fd, bytes, length);
  signal(SIGPIPE, before);
  fcntl(fd, F_SETFL, flags);
  lua_pushinteger(L, written > 0 ? written : 0);
  return 1;
}

static int channel_resize(lua_State *L) {
  struct winsize size = {.ws_col = (unsigned short)luaL_checkinteger(L, 2),
                         .ws_row = (unsigned short)luaL_checkinteger(L, 3)};
  must(L, ioctl(check_channel(L, 1)->fd, TIOCSWINSZ, &size), "resize");
  return 0;
}

static int channel_mode(lua_State *L) {
  struct termios mode;
  must(L, tcgetattr(check_channel(L, 1)->fd, &mode), "tcgetattr");
  const struct {
    const char *name;
    tcflag_t bits;
  } flags[] = {
      {"echo", mode.c_lflag & ECHO},
      {"canonical", mode.c_lflag & ICANON},
      {"xon_xoff", mode.c_iflag & (IXON | IXOFF)},
      {"handshake", mode.c_cflag & CRTSCTS},
      {"hang_up", mode.c_cflag & HUPCL},
  };
  lua_newtable(L);
  for (size_t i = 0; i < sizeof flags / sizeof *flags; i++) {
    lua_pushboolean(L, flags[i].bits != 0);
    lua_setfield(L, -2, flags[i].name);
  }
  static const int bauds[][2] = {{B1200, 1200},   {B2400, 2400},    {B4800, 4800},
                                 {B9600, 9600},   {B19200, 19200},  {B38400, 38400},
                                 {B57600, 57600}, {B115200, 115200}};
  for (size_t i = 0; i < sizeof bauds / sizeof *bauds; i++) {
    if (cfgetospeed(&mode) == (speed_t)bauds[i][0]) {
      lua_pushinteger(L, bauds[i][1]);
      lua_setfield(L, -2, "baud");
    }
  }
  return 1;
}

static int channel_close(lua_State *L) {
  channel *self = luaL_checkudata(L, 1, CHANNEL);
  if (self->fd >= 0)
    close(self->fd);
  if (self->terminal >= 0)
    close(self->terminal);
  self->fd = self->terminal = -1;
  return 0;
}

static int drop_privileges(uid_t id) {
  return setgroups(0, NULL) == 0 && setgid(id) == 0 ? setuid(id) : -1;
}

static int set_user(lua_State *L) {
  must(L, drop_privileges((uid_t)luaL_checkinteger(L, 1)), "set_user");
  return 0;
}

// The rest of spawning happens in the child, which must never return to Lua.
static void require_in_child(bool succeeded, const char *what) {
  if (succeeded)
    return;
  perror(what);
  _exit(CANNOT_RUN);
}

// A stream is a path or a channel. A pseudo-terminal becomes the controlling terminal too.
static void redirect(lua_State *L, const char *name, int target) {
  int fd = -1;
  if (lua_getfield(L, 2, name) == LUA_TNIL)
    return;
  const channel *given = luaL_testudata(L, -1, CHANNEL);
  if (given && given->terminal >= 0) {
    fd = given->terminal;
    setsid();
    ioctl(fd, TIOCSCTTY, 0);
  } else if (given) {
    fd = given->fd;
  } else if (lua_isstring(L, -1)) {
    int flags = target == STDIN_FILENO ? O_RDONLY : O_WRONLY | O_CREAT | O_APPEND;
    fd = open(lua_tostring(L, -1), flags | O_CLOEXEC, 0600);
  }
  require_in_child(fd >= 0 && dup2(fd, target) >= 0, name);
}

// A variable that is false is removed.
static void set_environment(lua_State *L) {
  if (lua_getfield(L, 2, "env") != LUA_TTABLE)
    return;
  for (lua_pushnil(L); lua_next(L, -2); lua_pop(L, 1)) {
    if (lua_isstring(L, -1))
      setenv(lua_tostring(L, -2), lua_tostring(L, -1), 1);
    else
      unsetenv(lua_tostring(L, -2));
  }
}

static void become(lua_State *L, const char **arguments) {
  redirect(L, "stdin", STDIN_FILENO);
  redirect(L, "stdout", STDOUT_FILENO);
  redirect(L, "stderr", STDERR_FILENO);
  set_environment(L);
  if (lua_getfield(L, 2, "dir") == LUA_TSTRING)
    require_in_child(chdir(lua_tostring(L, -1)) == 0, "dir");
  if (lua_getfield(L, 2, "user") == LUA_TNUMBER)
    require_in_child(drop_privileges((uid_t)lua_tointeger(L, -1)) == 0, "user");
  // A shell starts background jobs with these ignored, and children would inherit that.
  signal(SIGINT, SIG_DFL);
  signal(SIGQUIT, SIG_DFL);
  signal(SIGPIPE, SIG_DFL);
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  execvp(arguments[0], (char *const *)arguments);
  require_in_child(false, arguments[0]);
}

static int spawn(lua_State *L) {
  luaL_checktype(L, 1, LUA_TTABLE);
  if (lua_isnoneornil(L, 2)) {
    lua_settop(L, 1);
    lua_newtable(L);
  }
  luaL_checktype(L, 2, LUA_TTABLE);
  lua_Integer count = luaL_len(L, 1);
  if (count < 1 || count > MOST_ARGUMENTS)
    return luaL_argerror(L, 1, "1 to 255 arguments expected");
  luaL_checkstack(L, MOST_ARGUMENTS + LUA_MINSTACK, NULL);
  const char *arguments[MOST_ARGUMENTS + 1] = {NULL};
  for (int i = 0; i < count; i++) {
    lua_geti(L, 1, i + 1);
    arguments[i] = luaL_checkstring(L, -1);
  }
  process *self = lua_newuserdatauv(L, sizeof *self, 0);
  *self = (process){.pid = must(L, fork(), "fork"), .running = true};
  if (self->pid == 0)
    become(L, arguments);
  luaL_setmetatable(L, PROCESS);
  return 1;
}

static int process_pid(lua_State *L) {
  lua_pushinteger(L, ((process *)luaL_checkudata(L, 1, PROCESS))->pid);
  return 1;
}

static int process_signal(lua_State *L) {
  static const char *const names[] = {"INT",  "TERM", "KILL", "HUP",   "QUIT",
                                      "STOP", "CONT", "TSTP", "WINCH", NULL};
  static const int numbers[] = {SIGINT,  SIGTERM, SIGKILL, SIGHUP,  SIGQUIT,
                                SIGSTOP, SIGCONT, SIGTSTP, SIGWINCH};
  process *self = luaL_checkudata(L, 1, PROCESS);
  int number = numbers[luaL_checkoption(L, 2, NULL, names)];
  if (self->running)
    kill(self->pid, number);
  return 0;
}

static int process_wait(lua_State *L) {
  process *self = luaL_checkudata(L, 1, PROCESS);
  for (int left_ms = milliseconds(L, 2); self->running; left_ms--) {
    self->running = waitpid(self->pid, &self->status, WNOHANG) == 0;
    if (self->running && left_ms <= 0)
      return 0;
    if (self->running)
      poll(NULL, 0, 1);
  }
  bool exited = WIFEXITED(self->status);
  lua_pushstring(L, exited ? "exit" : "signal");
  lua_pushinteger(L, exited ? WEXITSTATUS(self->status) : WTERMSIG(self->status));
  return 2;
}

static int process_close(lua_State *L) {
  process *self = luaL_checkudata(L, 1, PROCESS);
  if (self->running) {
    kill(self->pid, SIGKILL);
    waitpid(self->pid, &self->status, 0);
  }
  self->running = false;
  return 0;
}

static int count_descriptors(lua_State *L) {
  DIR *folder = opendir("/proc/self/fd");
  if (!folder)
    return must(L, -1, "/proc/self/fd");
  int count = -1; // The folder's own.
  for (const struct dirent *entry = readdir(folder); entry; entry = readdir(folder))
    count += entry->d_name[0] != '.';
  closedir(folder);
  lua_pushinteger(L, count);
  return 1;
}

static void define(lua_State *L, const char *type, const luaL_Reg *methods, lua_CFunction finish) {
  const luaL_Reg endings[] = {{"close", finish}, {"__close", finish}, {"__gc", finish}, {0}};
  luaL_newmetatable(L, type);
  luaL_setfuncs(L, methods, 0);
  luaL_setfuncs(L, endings, 0);
  lua_pushvalue(L, -1);
  lua_setfield(L, -2, "__index");
  lua_pop(L, 1);
}

int luaopen_pty(lua_State *L) {
  static const luaL_Reg channel_methods[] = {{"accept", channel_accept}, {"read", channel_read},
                                             {"write", channel_write},   {"resize", channel_resize},
                                             {"mode", channel_mode},     {0}};
  static const luaL_Reg process_methods[] = {
      {"pid", process_pid}, {"signal", process_signal}, {"wait", process_wait}, {0}};
  static const luaL_Reg functions[] = {{"open", open_terminal},
                                       {"pipe", open_pipe},
                                       {"listen", open_listener},
                                       {"spawn", spawn},
                                       {"set_user", set_user},
                                       {"descriptors", count_descriptors},
                                       {0}};
  define(L, CHANNEL, channel_methods, channel_close);
  define(L, PROCESS, process_methods, process_close);
  luaL_newlib(L, functions);
  return 1;
}
