// Builds a cover row by row. The dots that are still needed in a row must be covered now, and the
// cheapest way along the row is found by dynamic programming. A stroke is credited with what it
// spares the rows that follow.
#ifndef VFD_PLANNER_SWEEP_H
#define VFD_PLANNER_SWEEP_H

#include "planner/cover.h"

typedef struct {
  bool upward;
  int credit; // For each byte of image data that later rows no longer need.
} vfd_sweep_style;

// Adds pieces for the needed dots that the cover's pieces leave.
void vfd_sweep(vfd_cover *cover, const vfd_task *task, vfd_sweep_style style);

#endif
