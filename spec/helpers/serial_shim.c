// A library for LD_PRELOAD that makes pseudo-terminals pass for serial ports, modem lines and all,
// so that libserialport (or QEMU) takes them. SERIAL_SHIM names a folder. While it holds a file
// "cts_off" or "dsr_off" that line is off, and each change of DTR or RTS is added to its "log".
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

enum { OUTPUTS = TIOCM_DTR | TIOCM_RTS, MOST_DESCRIPTORS = 1024 };

// Linux asserts both lines at open, so it is those that are off that are noted.
static int lines_off[MOST_DESCRIPTORS];

static bool is_in_sysfs(const char *path) {
  static const char prefix[] = "/sys/class/tty/pts/";
  return strncmp(path, prefix, sizeof prefix - 1) == 0;
}

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name, bugprone-reserved-identifier)
int lstat(const char *path, struct stat *status) {
  return fstatat(AT_FDCWD, is_in_sysfs(path) ? "/proc/self" : path, status, AT_SYMLINK_NOFOLLOW);
}

// What lstat was before glibc 2.33, and so in Debian's build of the library.
int __lxstat(int version, const char *path, struct stat *status) {
  (void)version;
  return lstat(path, status);
}

ssize_t readlink(const char *path, char *target, size_t size) {
  return readlinkat(AT_FDCWD, is_in_sysfs(path) ? "/proc/self" : path, target, size);
}
// NOLINTEND(readability-inconsistent-declaration-parameter-name, bugprone-reserved-identifier)

static int open_in_folder(const char *name, int flags) {
  char path[PATH_MAX];
  const char *folder = getenv("SERIAL_SHIM");
  snprintf(path, sizeof path, "%s/%s", folder ? folder : ".", name);
  return open(path, flags | O_CLOEXEC, S_IRUSR | S_IWUSR);
}

static int input(const char *name_when_off, int line) {
  int fd = open_in_folder(name_when_off, O_RDONLY);
  if (fd < 0)
    return line;
  close(fd);
  return 0;
}

static void set_outputs(int fd, int off) {
  int changed = (off ^ lines_off[fd]) & OUTPUTS;
  lines_off[fd] = off;
  int log = open_in_folder("log", O_WRONLY | O_CREAT | O_APPEND);
  if (changed & TIOCM_DTR)
    dprintf(log, "dtr %s\n", off & TIOCM_DTR ? "off" : "on");
  if (changed & TIOCM_RTS)
    dprintf(log, "rts %s\n", off & TIOCM_RTS ? "off" : "on");
  close(log);
}

int ioctl(int fd, unsigned long request, ...) {
  va_list arguments;
  va_start(arguments, request);
  int *lines = va_arg(arguments, int *);
  va_end(arguments);
  int result = (int)syscall(SYS_ioctl, fd, request, lines);
  bool is_modem_call = request >= TIOCMGET && request <= TIOCMSET;
  if (result == 0 || errno != ENOTTY || !is_modem_call || fd >= MOST_DESCRIPTORS || !isatty(fd))
    return result;

  if (request == TIOCMGET)
    *lines = (OUTPUTS & ~lines_off[fd]) | input("cts_off", TIOCM_CTS) | input("dsr_off", TIOCM_DSR);
  else if (request == TIOCMBIS)
    set_outputs(fd, lines_off[fd] & ~*lines);
  else
    set_outputs(fd, request == TIOCMBIC ? lines_off[fd] | *lines : ~*lines);
  return 0;
}
