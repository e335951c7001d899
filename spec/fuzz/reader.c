// What a module sends back, mixed with the questions that the host asks.
#include <stdlib.h>

#include "link/reader.h"

enum { ASK = 0xFF };

// An input byte FF and the two after it ask a question; any other byte is the module's.
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  static const char *const models[] = {"GU140x32F-7806A", "GU256x32D-K610A8", "GU256x64C-3900B"};
  static const vfd_reply replies[] = {
      {.length = 1},
      {.header = {'I'}, .header_length = 1, .length = 1},
      {.header = {'C'}, .header_length = 1, .length = 1},
      {.header = {0x28, 0x65, 0x01}, .header_length = 3, .length = 1},
      {.header = {0x28, 0x65, 0x40}, .header_length = 3, .length = 15},
  };
  if (size == 0)
    return 0;
  vfd_error error;
  vfd_setup setup = {.model = vfd_model_find(models[data[0] % VFD_COUNT(models)], &error),
                     .buffer = data[0] >= 0x80};
  vfd_reader reader = {.setup = &setup};
  for (size_t at = 1; at < size; at++) {
    vfd_time now = (vfd_time)at * 10 * VFD_MS;
    if (data[at] == ASK && at + 2 < size) {
      vfd_reader_quiet(&reader, now);
      vfd_reader_expect(&reader, &replies[data[at + 1] % VFD_COUNT(replies)], data[at + 2] & 1);
      if (data[at + 2] & 2)
        reader.state = VFD_REPLY_OVERDUE;
      at += 2;
    } else {
      vfd_reader_take(&reader, data[at], now);
    }
    if (reader.data.length > reader.reply.length || reader.matched > reader.reply.header_length)
      abort();
  }
  vfd_buffer_free(&reader.data);
  return 0;
}
