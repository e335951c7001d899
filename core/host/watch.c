// --watch: asks for a reload when a file is saved. It works by a signal, so that it costs nothing
// meanwhile and reaches a script that is busy or blocked.
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdalign.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/inotify.h>
#include <unistd.h>

#include "host/host.h"
#include "host/signals.h"
#include "host/stop.h"

enum { MOST_FILES = 256 };

// Editors often replace a file rather than write to it, so it is the folder that is watched.
static struct {
  int folder;
  char name[NAME_MAX + 1];
} files[MOST_FILES];
static volatile sig_atomic_t file_count;
static int events_fd = -1;

static bool is_watched(int folder, const char *name) {
  for (int i = 0; i < file_count; i++)
    if (files[i].folder == folder && strcmp(files[i].name, name) == 0)
      return true;
  return false;
}

static void on_events(int number) {
  (void)number;
  int saved_errno = errno;
  alignas(struct inotify_event) char events[4096];
  ssize_t length;
  while ((length = read(events_fd, events, sizeof events)) > 0) {
    for (const char *at = events; at < events + length;) {
      const struct inotify_event *event = (const struct inotify_event *)at;
      if (event->len > 0 && is_watched(event->wd, event->name))
        vfd_stop_request(VFD_STOP_RELOAD);
      at += sizeof *event + event->len;
    }
  }
  errno = saved_errno;
}

static bool start(void) {
  vfd_signal_handle(SIGIO, on_events, SA_RESTART);
  events_fd = inotify_init1(IN_CLOEXEC);
  return events_fd >= 0 && fcntl(events_fd, F_SETOWN, getpid()) == 0 &&
         fcntl(events_fd, F_SETFL, O_NONBLOCK | O_ASYNC) == 0;
}

static bool add(const char *path, vfd_error *error) {
  char real[PATH_MAX];
  // A file that is not there yet is awaited under the name given.
  if (!realpath(path, real))
    snprintf(real, sizeof real, "%s%s", strchr(path, '/') ? "" : "./", path);
  if (events_fd < 0 && !start())
    return vfd_fail_errno(error, errno, "cannot watch %s", path);
  char *name = strrchr(real, '/');
  *name++ = '\0';
  int folder = inotify_add_watch(events_fd, *real ? real : "/", IN_CLOSE_WRITE | IN_MOVED_TO);
  if (folder < 0)
    return vfd_fail_errno(error, errno, "cannot watch %s", path);
  if (is_watched(folder, name))
    return true;
  if (file_count == MOST_FILES)
    return vfd_fail(error, VFD_LIMIT, "cannot watch %s: over %d files", path, MOST_FILES);
  files[file_count].folder = folder;
  strncpy(files[file_count].name, name, NAME_MAX);
  file_count++;
  return true;
}

// host.watch(path). The list outlasts the Lua state.
static int watch(lua_State *L) {
  vfd_error error;
  return vfd_lua_result(L, add(vfd_lua_name(L, 1, "path"), &error), &error);
}

void vfd_host_bind_watch(lua_State *L) {
  lua_pushcfunction(L, watch);
  lua_setfield(L, -2, "watch");
}
