// The plainest cover: the picture cut into horizontal strips, one piece each. Where nearly all
// changes it is also the best, and it bounds every frame by the cheapest full frame.
#ifndef VFD_PLANNER_STRIPS_H
#define VFD_PLANNER_STRIPS_H

#include "planner/cover.h"

// Adds the cheapest such cover. False if there is none for at most `most_price`.
bool vfd_add_strips(vfd_cover *cover, const vfd_task *task, int most_price);

#endif
