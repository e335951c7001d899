// A strip of the glass, at most 64 rows high, with what the planner knows of it. The panes of a
// taller display are planned one after the other.
#ifndef VFD_PLANNER_PANE_H
#define VFD_PLANNER_PANE_H

#include "planner/cover.h"

typedef struct {
  int top, width, height;
  vfd_column *shown;   // What was last wanted, locked dots included.
  vfd_column *unknown; // The glass may differ: the next plan draws these.
  vfd_column *doubted; // The glass should agree, but repair is to make sure.
  vfd_column *locked;
} vfd_pane;

static inline vfd_box vfd_pane_box(const vfd_pane *pane) {
  return (vfd_box){0, 0, pane->width, pane->height};
}

#endif
