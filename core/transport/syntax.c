#include "transport/syntax.h"

#include <stdio.h>
#include <string.h>

#define DIGITS "0123456789"
#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
#define BLANKS " \t\r\n"

// Of TCP ports and of a GPIO chip's lines alike.
enum { MOST_NUMBER = 65535 };

static bool skip(const char **at, const char *prefix) {
  size_t length = strlen(prefix);
  if (strncmp(*at, prefix, length) != 0)
    return false;
  *at += length;
  return true;
}

static bool read_number(const char **at, int *number) {
  const char *end = *at + strspn(*at, DIGITS);
  if (end == *at)
    return false;
  for (*number = 0; *at < end; ++*at) {
    *number = *number * 10 + (**at - '0');
    if (*number > MOST_NUMBER)
      return false;
  }
  return true;
}

// A chip goes by its path, its name or its number, as it does in the gpiod tools.
static void set_chip_path(char *path, size_t size, const char *chip, size_t length) {
  const char *prefix = "";
  if (strspn(chip, DIGITS) >= length)
    prefix = "/dev/gpiochip";
  else if (!memchr(chip, '/', length))
    prefix = "/dev/";
  snprintf(path, size, "%s%.*s", prefix, (int)length, chip);
}

static bool read_server(const char *at, vfd_wiring *wiring) {
  if (!skip(&at, "//"))
    return false;
  bool bracketed = skip(&at, "[");
  size_t length = strspn(at, bracketed ? LETTERS DIGITS ".-_:%" : LETTERS DIGITS ".-_");
  snprintf(wiring->path, sizeof wiring->path, "%.*s", (int)length, at);
  at += length;
  return length > 0 && skip(&at, bracketed ? "]:" : ":") && read_number(&at, &wiring->tcp_port) &&
         wiring->tcp_port > 0 && *at == '\0';
}

bool vfd_parse_port_name(const char *name, vfd_wiring *wiring, vfd_error *error) {
  static const char *const prefixes[] = {[VFD_PORT_TCP] = "tcp:",
                                         [VFD_PORT_SPI] = "spi:",
                                         [VFD_PORT_I2C] = "i2c:",
                                         [VFD_PORT_GPIO] = "gpio:",
                                         [VFD_PORT_FILE] = "file:"};
  const char *rest = name;
  wiring->kind = VFD_PORT_SERIAL;
  for (size_t kind = VFD_PORT_TCP; kind < VFD_COUNT(prefixes) && rest == name; kind++)
    if (skip(&rest, prefixes[kind]))
      wiring->kind = (vfd_port_kind)kind;

  if (wiring->kind == VFD_PORT_TCP)
    return read_server(rest, wiring) ||
           vfd_fail(error, VFD_MISUSE,
                    "port must be tcp://HOST:PORT, with PORT from 1 to %d, not '%.200s'",
                    MOST_NUMBER, name);
  bool unknown_prefix = rest == name && name[strspn(name, LETTERS DIGITS ".")] == ':';
  if (*rest == '\0' || unknown_prefix)
    return vfd_fail(error, VFD_MISUSE,
                    "port must be a path, tcp://HOST:PORT, spi:PATH, i2c:PATH, gpio:PATH, "
                    "file:PATH or emu, not '%.200s'",
                    name);
  if (wiring->kind == VFD_PORT_GPIO)
    set_chip_path(wiring->path, sizeof wiring->path, rest, strlen(rest));
  else
    snprintf(wiring->path, sizeof wiring->path, "%s", rest);
  return true;
}

static bool read_gpio_line(const char *at, vfd_line *line) {
  if (!skip(&at, "gpio:"))
    return false;
  const char *colon = strrchr(at, ':');
  if (!colon || colon == at)
    return false;
  set_chip_path(line->chip, sizeof line->chip, at, (size_t)(colon - at));
  line->kind = VFD_LINE_GPIO;
  at = colon + 1;
  return read_number(&at, &line->number) && *at == '\0';
}

bool vfd_parse_line(const char *option, const char *text, unsigned allowed, vfd_line *line,
                    vfd_error *error) {
  static const char *const names[] = {[VFD_LINE_CTS] = "cts",
                                      [VFD_LINE_DSR] = "dsr",
                                      [VFD_LINE_DTR] = "dtr",
                                      [VFD_LINE_RTS] = "rts",
                                      [VFD_LINE_FLAG] = "flag"};
  line->kind = VFD_LINE_NONE;
  if (*text == '\0' || read_gpio_line(text, line))
    return true;

  char choices[64] = "";
  int used = 0;
  for (size_t kind = VFD_LINE_CTS; kind < VFD_COUNT(names); kind++) {
    if (!(allowed & 1U << kind))
      continue;
    if (strcmp(text, names[kind]) == 0) {
      line->kind = (vfd_line_kind)kind;
      return true;
    }
    used += snprintf(choices + used, sizeof choices - (size_t)used, "'%s' or ", names[kind]);
  }
  return vfd_fail(error, VFD_MISUSE, "%s must be %s'gpio:CHIP:LINE' on this port, not '%s'", option,
                  choices, text);
}

static bool skip_pin_name(const char **at, const char *name) {
  const char *after = *at;
  if (!name || !skip(&after, name) || !skip(&after, "="))
    return false;
  *at = after;
  return true;
}

static bool read_data_pins(const char **at, vfd_pins *pins) {
  if (pins->data_count > 0)
    return false;
  do {
    *at += strspn(*at, BLANKS);
    if (pins->data_count == VFD_DATA_PINS || !read_number(at, &pins->data[pins->data_count++]))
      return false;
  } while (skip(at, ","));
  return true;
}

static bool read_pin(const char **at, const vfd_pin_names *names, vfd_pins *pins) {
  if (skip_pin_name(at, "data"))
    return read_data_pins(at, pins);
  int *pin = NULL;
  if (skip_pin_name(at, names->strobe))
    pin = &pins->strobe;
  else if (skip_pin_name(at, names->read))
    pin = &pins->read;
  else if (skip_pin_name(at, names->select))
    pin = &pins->select;
  return pin && *pin == VFD_NO_PIN && read_number(at, pin);
}

static const char *missing_pin(const vfd_pin_names *names, const vfd_pins *pins) {
  if (names->select && pins->select == VFD_NO_PIN)
    return names->select;
  if (pins->strobe == VFD_NO_PIN)
    return names->strobe;
  return pins->data_count == 0 ? "data" : NULL;
}

bool vfd_parse_pins(const char *text, const vfd_pin_names *names, vfd_pins *pins,
                    vfd_error *error) {
  *pins = (vfd_pins){.strobe = VFD_NO_PIN, .read = VFD_NO_PIN, .select = VFD_NO_PIN};
  for (const char *at = text + strspn(text, BLANKS); *at; at += strspn(at, BLANKS)) {
    const char *item = at;
    if (!read_pin(&at, names, pins) || (*at && !strchr(BLANKS, *at)))
      return vfd_fail(error, VFD_MISUSE, "pins cannot have '%.*s'; on this bus it is like '%s'",
                      (int)strcspn(item, BLANKS), item, names->example);
  }
  const char *missing = missing_pin(names, pins);
  return !missing || vfd_fail(error, VFD_MISUSE, "pins lacks '%s'; on this bus it is like '%s'",
                              missing, names->example);
}
