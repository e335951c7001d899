// The link's blocking calls.
#include "link/state.h"

// On closing: how long whole commands still go out, how long a stuck port is waited for, and when
// even the command that was begun is given up.
#define CLOSE_GRACE (3 * VFD_SECOND)
#define CLOSE_STALL (500 * VFD_MS)
#define CLOSE_LIMIT (30 * VFD_SECOND)
#define CLOSE_STEP (2 * VFD_MS)

bool vfd_link_drain(vfd_link *link, vfd_error *error) {
  for (;;) {
    vfd_time due = vfd_link_pump(link);
    if (due == VFD_NEVER)
      return true;
    struct pollfd input = {.fd = vfd_link_fd(link), .events = POLLIN};
    if (vfd_clock_wait(link->options.clock, due, &input, input.fd >= 0) == VFD_WOKE_INTERRUPTED)
      return vfd_fail(error, VFD_INTERRUPTED, "%s: interrupted", link->options.name);
  }
}

static bool is_between_commands(const vfd_link *link) {
  return link->sent == 0 || link->sent == link->wire.length ||
         (link->wire.bytes[link->sent - 1].flags & VFD_BYTE_LAST);
}

static void cut_after_command(vfd_link *link) {
  size_t end = VFD_MAX(link->sent, 1);
  while (end < link->wire.length && !(link->wire.bytes[end - 1].flags & VFD_BYTE_LAST))
    end++;
  link->wire.length = VFD_MIN(end, link->wire.length);
  link->reply_queued = false;
}

// Returns false if the port is stuck.
static bool send_rest(vfd_link *link) {
  vfd_time began = vfd_link_now(link);
  for (vfd_time due; (due = vfd_link_pump(link)) != VFD_NEVER;) {
    vfd_time now = vfd_link_now(link);
    if (now - began > CLOSE_LIMIT || now - link->stalled_since > CLOSE_STALL)
      return false;
    if (now - began > CLOSE_GRACE) {
      if (is_between_commands(link))
        break;
      cut_after_command(link);
    }
    vfd_clock_delay(link->options.clock, VFD_MIN(due - now, CLOSE_STEP));
  }
  return true;
}

void vfd_link_finish(vfd_link *link) {
  bool flows = send_rest(link);
  if (!vfd_link_is_idle(link) && link->sender) {
    vfd_error error;
    vfd_fail(&error, VFD_TIMEOUT, "%s: closed before all was sent", link->options.name);
    vfd_link_fail_sender(link, &error);
  }
  if (!flows || !vfd_link_is_up(link) || link->transport->instant)
    return;

  // The next program to open the port cannot know that the module is still busy or deaf.
  vfd_clock *clock = link->options.clock;
  vfd_time now = vfd_link_now(link);
  vfd_time done = VFD_MIN(link->pacer.late_done, now + CLOSE_GRACE);
  vfd_time listens = VFD_MIN(link->pacer.deaf_until, now + CLOSE_LIMIT);
  vfd_clock_delay(clock, VFD_MAX(done, listens) - now);

  vfd_transport *transport = link->transport;
  vfd_time limit = vfd_link_now(link) + CLOSE_STALL;
  while (transport->ops->queued && transport->ops->queued(transport) > 0 &&
         vfd_link_now(link) < limit)
    vfd_clock_delay(clock, CLOSE_STEP);
}
