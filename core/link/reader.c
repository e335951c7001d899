#include "link/reader.h"

enum { ACK = 0x06, K610_PORT = 'I', K610_CHECKSUM = 'C', K610_GOOD = 'P', K610_BAD = 'E' };

// A letter's value follows it at once, but a USB adapter may hold it back for 16 ms.
#define LETTER_LIFE (50 * VFD_MS)

static bool reply_is_due(const vfd_reader *reader) {
  return reader->state == VFD_REPLY_AWAITED || reader->state == VFD_REPLY_OVERDUE;
}

static void add_report(vfd_reader *reader, uint8_t value, vfd_time now) {
  if (reader->report_count < VFD_MOST_REPORTS)
    reader->reports[reader->report_count++] = (vfd_report){value, now};
}

static void add_data(vfd_reader *reader, uint8_t byte, vfd_time now) {
  vfd_buffer_add_byte(&reader->data, byte);
  if (reader->data.length < reader->reply.length)
    return;
  bool in_time = reader->state == VFD_REPLY_AWAITED;
  if (in_time && reader->as_report)
    add_report(reader, byte, now);
  reader->state = in_time ? VFD_REPLY_COMPLETE : VFD_REPLY_NONE;
}

// A value can equal any letter, so only its place tells them apart.
static void take_lettered(vfd_reader *reader, uint8_t byte, vfd_time now) {
  uint8_t letter = reader->letter;
  reader->letter = 0;
  if (letter && reply_is_due(reader) && reader->reply.header[0] == letter) {
    add_data(reader, byte, now);
  } else if (letter == K610_PORT) {
    add_report(reader, byte, now);
  } else if (letter) {
    return; // A checksum that nobody waits for.
  } else if (byte == K610_PORT || byte == K610_CHECKSUM) {
    reader->letter = byte;
    reader->letter_at = now;
  } else if (byte == K610_GOOD || byte == K610_BAD) {
    reader->answer = byte == K610_GOOD ? VFD_ANSWER_GOOD : VFD_ANSWER_BAD;
  }
}

static void take_headed(vfd_reader *reader, uint8_t byte, vfd_time now) {
  const vfd_reply *reply = &reader->reply;
  if (reply_is_due(reader) && reader->matched == reply->header_length) {
    add_data(reader, byte, now);
  } else if (reply_is_due(reader) && byte == reply->header[reader->matched]) {
    if (++reader->matched == reply->header_length && reply->length == 0)
      reader->state = reader->state == VFD_REPLY_AWAITED ? VFD_REPLY_COMPLETE : VFD_REPLY_NONE;
  } else if (byte == ACK) {
    reader->answer = VFD_ANSWER_GOOD;
  } else {
    reader->matched = reply->header_length > 0 && byte == reply->header[0];
  }
}

void vfd_reader_expect(vfd_reader *reader, const vfd_reply *reply, bool as_report) {
  reader->state = VFD_REPLY_AWAITED;
  reader->reply = *reply;
  reader->as_report = as_report;
  reader->matched = 0;
  vfd_buffer_free(&reader->data);
}

void vfd_reader_take(vfd_reader *reader, uint8_t byte, vfd_time now) {
  if (reader->setup->model->family != VFD_K610)
    take_headed(reader, byte, now);
  else if (reader->setup->buffer)
    take_lettered(reader, byte, now);
  else if (reply_is_due(reader))
    add_data(reader, byte, now);
  else
    add_report(reader, byte, now);
}

void vfd_reader_quiet(vfd_reader *reader, vfd_time now) {
  if (now - reader->letter_at > LETTER_LIFE)
    reader->letter = 0;
}
