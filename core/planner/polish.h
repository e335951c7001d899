// Improves a cover by small steps, each of which lowers its price.
#ifndef VFD_PLANNER_POLISH_H
#define VFD_PLANNER_POLISH_H

#include "planner/cover.h"

// Shrinks each piece to what it alone covers, and joins neighbours where one is cheaper than two.
void vfd_polish(vfd_cover *cover, const vfd_task *task);

// Splits two covers of one task into groups of pieces that share needed dots, and leaves the
// cheaper side of each group in `best`.
void vfd_cross(vfd_cover *best, const vfd_cover *other, const vfd_task *task);

#endif
