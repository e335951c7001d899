// The serial ports of this machine.
#include <errno.h>
#include <libserialport.h>
#include <stdlib.h>
#include <string.h>

#include "transport/port.h"

// By number, so that ttyUSB2 comes before ttyUSB10.
static int compare_ports(const void *a, const void *b) {
  return strverscmp(sp_get_port_name(*(struct sp_port *const *)a),
                    sp_get_port_name(*(struct sp_port *const *)b));
}

// A USB device describes itself, so the text could hold anything.
static void add_printable(vfd_buffer *lines, const char *text) {
  for (; text && *text; text++)
    vfd_buffer_add_byte(lines, *text >= ' ' && *text <= '~' ? (uint8_t)*text : '?');
}

bool vfd_port_list(vfd_buffer *lines, vfd_error *error) {
  struct sp_port **ports;
  enum sp_return result = sp_list_ports(&ports);
  if (result == SP_ERR_MEM)
    return vfd_fail_memory(error);
  if (result != SP_OK)
    return vfd_fail_errno(error, result == SP_ERR_FAIL ? sp_last_error_code() : ENOTSUP,
                          "cannot list the serial ports in /sys/class/tty");
  size_t count = 0;
  while (ports[count])
    count++;
  qsort(ports, count, sizeof(struct sp_port *), compare_ports);
  for (size_t i = 0; i < count; i++) {
    vfd_buffer_printf(lines, "%s\t", sp_get_port_name(ports[i]));
    add_printable(lines, sp_get_port_description(ports[i]));
    vfd_buffer_add_byte(lines, '\n');
  }
  sp_free_port_list(ports);
  return !lines->failed || vfd_fail_memory(error);
}
