#include "transport/gpio.h"

#include <errno.h>
#include <linux/gpio.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "transport/node.h"

static const char KIND[] = "a GPIO chip";

static uint64_t mask_of(int count) {
  return (UINT64_C(1) << count) - 1;
}

static struct gpio_v2_line_config config_of(int count, bool output, unsigned levels) {
  if (!output)
    return (struct gpio_v2_line_config){.flags = GPIO_V2_LINE_FLAG_INPUT};
  return (struct gpio_v2_line_config){
      .flags = GPIO_V2_LINE_FLAG_OUTPUT,
      .num_attrs = 1,
      .attrs = {{.attr = {.id = GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES, .values = levels},
                 .mask = mask_of(count)}},
  };
}

// The request itself would fail with no word of which line is at fault.
static bool check_lines(int fd, const char *chip, const int *lines, int count, vfd_error *error) {
  struct gpiochip_info about = {0};
  if (ioctl(fd, GPIO_GET_CHIPINFO_IOCTL, &about) != 0)
    return vfd_node_refuse(chip, KIND, error);
  for (int i = 0; i < count; i++) {
    struct gpio_v2_line_info line = {.offset = (uint32_t)lines[i]};
    if (line.offset >= about.lines)
      return vfd_fail(error, VFD_NOT_FOUND, "%.250s has no line %d; it has 0 to %u", chip, lines[i],
                      about.lines - 1);
    if (ioctl(fd, GPIO_V2_GET_LINEINFO_IOCTL, &line) != 0)
      return vfd_fail_errno(error, errno, "cannot use %s (GPIO needs Linux 5.10)", chip);
    if (line.flags & GPIO_V2_LINE_FLAG_USED)
      return vfd_fail(error, VFD_IN_USE, "line %d of %.250s is in use by %s", lines[i], chip,
                      line.consumer[0] ? line.consumer : "the kernel");
  }
  return true;
}

bool vfd_gpio_request(vfd_gpio *group, const char *chip, const int *lines, int count, bool output,
                      unsigned levels, vfd_error *error) {
  int fd = vfd_node_open(chip, KIND, error);
  if (fd < 0)
    return false;
  struct gpio_v2_line_request request = {
      .consumer = "vfd", .num_lines = (uint32_t)count, .config = config_of(count, output, levels)};
  for (int i = 0; i < count; i++)
    request.offsets[i] = (uint32_t)lines[i];
  bool granted = check_lines(fd, chip, lines, count, error) &&
                 (ioctl(fd, GPIO_V2_GET_LINE_IOCTL, &request) == 0 ||
                  vfd_fail_errno(error, errno, "cannot take lines of %s", chip));
  close(fd);
  if (!granted)
    return false;
  *group = (vfd_gpio){.count = count, .fd = request.fd, .output = output, .levels = levels};
  snprintf(group->chip, sizeof group->chip, "%s", chip);
  return true;
}

static bool call(const vfd_gpio *group, unsigned long request, void *argument, vfd_error *error) {
  return ioctl(group->fd, request, argument) == 0 || vfd_node_fail(group->chip, errno, error);
}

static bool turn(vfd_gpio *group, bool output, vfd_error *error) {
  struct gpio_v2_line_config config = config_of(group->count, output, group->levels);
  group->output = output;
  return call(group, GPIO_V2_LINE_SET_CONFIG_IOCTL, &config, error);
}

bool vfd_gpio_drive(vfd_gpio *group, unsigned levels, vfd_error *error) {
  struct gpio_v2_line_values values = {.bits = levels,
                                       .mask = (levels ^ group->levels) & mask_of(group->count)};
  group->levels = levels;
  if (!group->output)
    return turn(group, true, error);
  return values.mask == 0 || call(group, GPIO_V2_LINE_SET_VALUES_IOCTL, &values, error);
}

bool vfd_gpio_float(vfd_gpio *group, vfd_error *error) {
  return !group->output || turn(group, false, error);
}

bool vfd_gpio_sense(vfd_gpio *group, unsigned *levels, vfd_error *error) {
  struct gpio_v2_line_values values = {.mask = mask_of(group->count)};
  if (!vfd_gpio_float(group, error) || !call(group, GPIO_V2_LINE_GET_VALUES_IOCTL, &values, error))
    return false;
  *levels = (unsigned)values.bits;
  return true;
}

void vfd_gpio_release(vfd_gpio *group) {
  if (group->count > 0)
    close(group->fd);
  group->count = 0;
}
