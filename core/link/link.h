// One wire and the modules on it: connects, frames, paces, resends and reads.
//
// Work is queued and then pumped. Pumping never blocks, so an event loop can drive it; the
// blocking calls pump and wait in turn. One channel has the queue at a time.
#ifndef VFD_LINK_LINK_H
#define VFD_LINK_LINK_H

#include "link/framer.h"
#include "link/reader.h"
#include "transport/transport.h"

typedef struct vfd_link vfd_link;

// One display's end of a link.
typedef struct vfd_channel {
  vfd_framer framer;
  vfd_time startup; // How long its module is deaf after power-on.

  // The link sets these, and the display clears them when it has dealt with them.
  bool lost;    // Bytes may have gone astray: the module may be in any state.
  size_t owed;  // With `lost`: the length of the longest command that may be half sent.
  bool crossed; // A broadcast and an addressed display have drawn over each other.

  // From a failure until something has gone through again.
  bool failing;
  vfd_error failure;
  vfd_time retry_at, retry_pause;

  uint64_t bytes, resends;

  // The link's own.
  struct vfd_channel *next;
  vfd_time served_at, claim_until;
} vfd_channel;

typedef struct {
  const char *name; // For messages. It must outlive the link.
  // Opens the transport; `again` once it has been open before.
  vfd_transport *(*open)(void *context, const vfd_setup *setup, bool again, vfd_error *error);
  void *context;
  vfd_clock *clock;
  vfd_time timeout; // For a connection, a busy line, a full port and a reply.
} vfd_link_options;

// Not yet connected. NULL when memory runs out.
vfd_link *vfd_link_new(const vfd_setup *setup, vfd_link_options options);
void vfd_link_free(vfd_link *link);

// The channel, which is zeroed but for its framer and start-up time, begins as lost. Fails if its
// address is taken or its line settings differ.
bool vfd_link_attach(vfd_link *link, vfd_channel *channel, vfd_error *error);
void vfd_link_detach(vfd_link *link, vfd_channel *channel);
int vfd_link_channel_count(const vfd_link *link);

// Begins to connect if the link is down. A failure goes to every channel.
void vfd_link_connect(vfd_link *link);
bool vfd_link_is_up(const vfd_link *link);

// Writes and reads what it can. Returns when to pump again, or VFD_NEVER.
vfd_time vfd_link_pump(vfd_link *link);
// Polls readable when pumping has something to read, or -1.
int vfd_link_fd(const vfd_link *link);

// When the channel may queue its next frame: the link is up and nearly through with the last, and
// no other channel has waited longer. VFD_NEVER while that depends on further pumping.
vfd_time vfd_link_turn(vfd_link *link, vfd_channel *channel);

// These need a link that is up, and either idle or with this channel's bytes queued.
// Returns the time that the batch takes on the link. Any reply must be the last thing queued.
vfd_time vfd_link_queue(vfd_link *link, vfd_channel *channel, const vfd_batch *batch);
// Makes the reply that was just queued a report.
void vfd_link_report_reply(vfd_link *link);
// In packet mode, first ends any packet that is half received.
void vfd_link_queue_padding(vfd_link *link, vfd_channel *channel);

// Pulses the reset line, if there is one; every channel is then lost. True if the modules have had
// no byte since such a pulse.
bool vfd_link_reset(vfd_link *link);
bool vfd_link_is_fresh(const vfd_link *link);

// Pumps until the link is idle or down. Fails only when interrupted, and the queue is then kept.
bool vfd_link_drain(vfd_link *link, vfd_error *error);
// For closing: sends what is queued, or at least the command that was begun, and waits until it
// has left. Soon over, and deaf to signals.
void vfd_link_finish(vfd_link *link);

// After a drain: adds the reply's data to `data`, or says why there is none.
bool vfd_link_take_reply(vfd_link *link, vfd_buffer *data, vfd_error *error);
bool vfd_link_has_replies(const vfd_link *link);
// Moves the reports, at most VFD_MOST_REPORTS, to `reports`.
size_t vfd_link_take_reports(vfd_link *link, vfd_report *reports);

// After a drain: follows the module to another baud rate and parity.
void vfd_link_set_line(vfd_link *link, int baud, int parity);

#endif
