#include "transport/node.h"

#include <errno.h>
#include <fcntl.h>
#include <grp.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

static bool refuse_permission(const char *path, const struct stat *status, vfd_error *error) {
  const mode_t group_access = S_IRGRP | S_IWGRP;
  char strings[4096];
  struct group entry, *group = NULL;
  if (status->st_gid != 0 && (status->st_mode & group_access) == group_access)
    getgrgid_r(status->st_gid, &entry, strings, sizeof strings, &group);
  if (!group)
    return vfd_fail(error, VFD_PERMISSION,
                    "no permission to open %.250s, and no group to join: a udev rule can give it "
                    "one, such as dialout",
                    path);
  return vfd_fail(error, VFD_PERMISSION,
                  "no permission to open %.250s: join the group %s (sudo usermod -aG %s $USER) "
                  "and log in again",
                  path, group->gr_name, group->gr_name);
}

static bool refuse_in_use(const char *path, vfd_error *error) {
  return vfd_fail(error, VFD_IN_USE, "%.250s is in use by another program or display", path);
}

bool vfd_node_refuse(const char *path, const char *kind, vfd_error *error) {
  return vfd_fail(error, VFD_UNSUPPORTED,
                  "%.250s is not %s (a bare path is a serial port; the others are spi:PATH, "
                  "i2c:PATH, gpio:PATH and file:PATH)",
                  path, kind);
}

static bool check_type(const char *path, const char *kind, struct stat *status, vfd_error *error) {
  if (stat(path, status) != 0)
    return vfd_fail_errno(error, errno, "cannot open %s", path);
  if (S_ISDIR(status->st_mode))
    return vfd_fail(error, VFD_UNSUPPORTED, "%.250s is a directory, not %s", path, kind);
  if (S_ISREG(status->st_mode))
    return vfd_fail(error, VFD_UNSUPPORTED,
                    "%.200s is a regular file, not %s; to write over it, use file:%.200s", path,
                    kind, path);
  return S_ISCHR(status->st_mode) || vfd_node_refuse(path, kind, error);
}

int vfd_node_open(const char *path, const char *kind, vfd_error *error) {
  struct stat status;
  if (!check_type(path, kind, &status, error))
    return -1;
  int fd = open(path, O_RDWR | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
  if (fd >= 0)
    return fd;
  if (errno == EACCES)
    refuse_permission(path, &status, error);
  else if (errno == EBUSY)
    refuse_in_use(path, error);
  else
    vfd_fail_errno(error, errno, "cannot open %s", path);
  return -1;
}

bool vfd_node_lock(int fd, const char *path, vfd_error *error) {
  if (flock(fd, LOCK_EX | LOCK_NB) == 0)
    return true;
  return errno == EWOULDBLOCK ? refuse_in_use(path, error)
                              : vfd_fail_errno(error, errno, "cannot lock %s", path);
}

bool vfd_node_fail(const char *name, int number, vfd_error *error) {
  // A terminal that has hung up gives EIO, and spidev without its controller ESHUTDOWN.
  if (number == EIO || number == ENODEV || number == ESHUTDOWN)
    return vfd_fail(error, VFD_DISCONNECTED, "%.250s is disconnected", name);
  return vfd_fail_errno(error, number, "%s", name);
}

void vfd_node_close(int fd) {
  if (fd >= 0)
    close(fd);
}
