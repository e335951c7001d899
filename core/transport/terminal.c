#include "transport/terminal.h"

#include <dirent.h>
#include <errno.h>
#include <linux/major.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <termios.h>
#include <unistd.h>

#include "transport/node.h"
#include "transport/stream.h"

bool vfd_terminal_configure(const vfd_device *device, bool *handshake, vfd_error *error) {
  struct termios mode;
  if (tcgetattr(device->fd, &mode) != 0)
    return vfd_node_fail(device->name, errno, error);
  // A break or a damaged byte, as when the module loses power, must not arrive as a NUL.
  mode.c_iflag = IGNBRK | IGNPAR | INPCK;
  mode.c_oflag = 0;
  mode.c_lflag = 0;
  // Without HUPCL, closing leaves DTR and RTS, and so HB and /RES, as they are.
  mode.c_cflag &= ~(tcflag_t)(HUPCL | CRTSCTS);
  mode.c_cflag |= CLOCAL | CREAD | (*handshake ? CRTSCTS : 0);
  // With VMIN at 0, a quiet port and one that has hung up would both read as 0 bytes.
  mode.c_cc[VMIN] = 1;
  mode.c_cc[VTIME] = 0;
  if (tcsetattr(device->fd, TCSANOW, &mode) != 0 || tcgetattr(device->fd, &mode) != 0)
    return vfd_node_fail(device->name, errno, error);
  *handshake = (mode.c_cflag & CRTSCTS) != 0;
  return true;
}

bool vfd_is_pseudo_terminal(int fd) {
  struct stat status;
  return fstat(fd, &status) == 0 && major(status.st_rdev) >= UNIX98_PTY_SLAVE_MAJOR &&
         major(status.st_rdev) < UNIX98_PTY_SLAVE_MAJOR + UNIX98_PTY_MAJOR_COUNT;
}

static bool follow_line(vfd_transport *transport, int baud, int parity, vfd_error *error) {
  // A pseudo-terminal has no baud rate, so it is in step with any.
  (void)transport, (void)baud, (void)parity, (void)error;
  return true;
}

static const vfd_transport_ops ops = {
    .write = vfd_stream_write,
    .read = vfd_stream_read,
    .busy = vfd_device_busy,
    .reset = vfd_device_reset,
    .set_line = follow_line,
    .close = vfd_device_close,
};

static bool check_no_modem_lines(const vfd_wiring *wiring, vfd_error *error) {
  const vfd_line *lines[] = {&wiring->busy, &wiring->host_busy, &wiring->reset};
  const char *names[] = {wiring->port->busy, wiring->port->host_busy, wiring->port->reset};
  for (size_t i = 0; i < VFD_COUNT(lines); i++)
    if (lines[i]->kind != VFD_LINE_NONE && lines[i]->kind != VFD_LINE_GPIO)
      return vfd_fail(error, VFD_UNSUPPORTED, "%.250s is a pseudo-terminal, which has no line '%s'",
                      wiring->path, names[i]);
  return true;
}

// The kernel tells a terminal's session only to its members, so this asks the processes.
static bool is_input_of_a_session(int fd) {
  struct stat ours;
  DIR *processes = fstat(fd, &ours) == 0 ? opendir("/proc") : NULL;
  if (!processes)
    return false;
  bool found = false;
  for (const struct dirent *entry; !found && (entry = readdir(processes)) != NULL;) {
    pid_t pid = (pid_t)strtol(entry->d_name, NULL, 10);
    if (pid <= 0 || getsid(pid) != pid)
      continue;
    char input[sizeof "/proc/2147483647/fd/0"];
    snprintf(input, sizeof input, "/proc/%d/fd/0", (int)pid);
    struct stat theirs;
    found =
        stat(input, &theirs) == 0 && theirs.st_dev == ours.st_dev && theirs.st_ino == ours.st_ino;
  }
  closedir(processes);
  return found;
}

// The number of a pseudo-terminal that has gone is given to the next one, such as a new window's.
static bool check_not_taken_over(const vfd_opening *opening, int fd, vfd_error *error) {
  return !opening->again || !is_input_of_a_session(fd) ||
         vfd_fail(error, VFD_IN_USE, "%.250s has become another program's terminal",
                  opening->wiring->path);
}

vfd_device *vfd_pseudo_terminal_open(const vfd_opening *opening, int fd, vfd_error *error) {
  vfd_device *device = vfd_device_new(sizeof *device, &ops, opening, error);
  if (!device) {
    close(fd);
    return NULL;
  }
  device->transport.fd = device->fd = fd;
  bool handshake = false;
  bool ready = check_no_modem_lines(opening->wiring, error) &&
               check_not_taken_over(opening, fd, error) &&
               vfd_terminal_configure(device, &handshake, error);
  if (ready)
    tcflush(fd, TCIFLUSH);
  return vfd_device_finish(device, ready);
}
