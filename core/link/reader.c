#include "link/reader.h"

enum { ACK = 0x06, K610_PORT = 'I', K610_CHECKSUM = 'C', K610_GOOD = 'P', K610_BAD = 'E' };

// A letter's value follows it at once, but a USB adapter may hold it back for 16 ms.
#define LETTER_LIFE (50 * VFD_MS)

static bool reply_is_due(const vfd_reader *reader) {
  return reader->state == VFD_REPLY_AWAITED || reader->state == VFD_REPLY_OVERDUE;
}

// These return true for a report.

static bool add_data(vfd_reader *reader, uint8_t byte) {
  vfd_buffer_add_byte(&reader->data, byte);
  if (reader->data.length < reader->reply.length)
    return false;
  reader->state = reader->state == VFD_REPLY_AWAITED ? VFD_REPLY_COMPLETE : VFD_REPLY_NONE;
  return reader->as_report;
}

// A value can equal any letter, so only its place tells them apart.
static bool take_lettered(vfd_reader *reader, uint8_t byte, vfd_time now) {
  uint8_t letter = reader->letter;
  reader->letter = 0;
  if (letter && reply_is_due(reader) && reader->reply.header[0] == letter)
    return add_data(reader, byte);
  if (letter)
    return letter == K610_PORT;
  if (byte == K610_PORT || byte == K610_CHECKSUM) {
    reader->letter = byte;
    reader->letter_at = now;
  } else if (byte == K610_GOOD || byte == K610_BAD) {
    reader->answer = byte == K610_GOOD ? VFD_ANSWER_GOOD : VFD_ANSWER_BAD;
  }
  return false;
}

static bool take_headed(vfd_reader *reader, uint8_t byte) {
  const vfd_reply *reply = &reader->reply;
  if (reply_is_due(reader) && reader->matched == reply->header_length)
    return add_data(reader, byte);
  if (reply_is_due(reader) && byte == reply->header[reader->matched])
    reader->matched++;
  else if (byte == ACK)
    reader->answer = VFD_ANSWER_GOOD;
  else
    reader->matched = reply->header_length > 0 && byte == reply->header[0];
  return false;
}

void vfd_reader_expect(vfd_reader *reader, const vfd_reply *reply, bool as_report) {
  reader->state = VFD_REPLY_AWAITED;
  reader->reply = *reply;
  reader->as_report = as_report;
  reader->matched = 0;
  vfd_buffer_free(&reader->data);
}

bool vfd_reader_take(vfd_reader *reader, uint8_t byte, vfd_time now) {
  if (reader->setup->model->family != VFD_K610)
    return take_headed(reader, byte);
  if (reader->setup->buffer)
    return take_lettered(reader, byte, now);
  return !reply_is_due(reader) || add_data(reader, byte);
}

void vfd_reader_quiet(vfd_reader *reader, vfd_time now) {
  if (now - reader->letter_at > LETTER_LIFE)
    reader->letter = 0;
}
