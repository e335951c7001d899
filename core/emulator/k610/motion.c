// Wipes, scrolls and fades are worked out from the time, so a long sleep costs nothing.
#include "emulator/k610/module.h"

int64_t vfd_k610_steps(const vfd_k610_motion *motion, vfd_time now) {
  vfd_time elapsed = VFD_MAX(0, now - motion->since);
  return motion->steps_before + elapsed / VFD_SECOND * motion->rate +
         elapsed % VFD_SECOND * motion->rate / VFD_SECOND;
}

vfd_time vfd_k610_time_of(const vfd_k610_motion *motion, int64_t steps) {
  int64_t left = steps - motion->steps_before, rate = motion->rate;
  if (left <= 0)
    return 0;
  if (rate == 0)
    return VFD_NEVER;
  return motion->since + left / rate * VFD_SECOND + (left % rate * VFD_SECOND + rate - 1) / rate;
}

vfd_time vfd_k610_next_step(const vfd_k610_motion *motion, int64_t total, vfd_time now) {
  int64_t done = vfd_k610_steps(motion, now);
  return done < total ? vfd_k610_time_of(motion, done + 1) : VFD_NEVER;
}

void vfd_k610_begin(vfd_k610_motion *motion, vfd_time now) {
  motion->since = now;
  motion->steps_before = 0;
}

void vfd_k610_set_rate(vfd_k610_motion *motion, int rate, vfd_time now) {
  *motion = (vfd_k610_motion){now, vfd_k610_steps(motion, now), rate};
}
