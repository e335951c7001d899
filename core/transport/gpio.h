// A group of lines on one GPIO chip, through the kernel's v2 interface (Linux 5.10 and later).
#ifndef VFD_TRANSPORT_GPIO_H
#define VFD_TRANSPORT_GPIO_H

#include "base/error.h"

// A zeroed group holds no lines. In every `levels`, bit n is the group's nth line, and 1 is high.
typedef struct {
  int count;
  int fd;
  bool output;
  unsigned levels; // As last driven.
  char chip[128];  // For messages.
} vfd_gpio;

// Outputs start at `levels`, with no glitch.
bool vfd_gpio_request(vfd_gpio *group, const char *chip, const int *lines, int count, bool output,
                      unsigned levels, vfd_error *error);

// Each turns the group round first if need be.
bool vfd_gpio_drive(vfd_gpio *group, unsigned levels, vfd_error *error);
bool vfd_gpio_sense(vfd_gpio *group, unsigned *levels, vfd_error *error);
// Stops driving, so that the other end may.
bool vfd_gpio_float(vfd_gpio *group, vfd_error *error);

void vfd_gpio_release(vfd_gpio *group);

#endif
