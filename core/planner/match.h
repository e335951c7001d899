// Finds where a part of the wanted picture lies already, on the glass or elsewhere in the module.
#ifndef VFD_PLANNER_MATCH_H
#define VFD_PLANNER_MATCH_H

#include "planner/memory.h"

enum { VFD_KEY_COLUMNS = 16, VFD_KEY_ROWS = 12 };

typedef struct {
  vfd_sheet *sheet;
  int dx, dy;  // From the sheet to the glass.
  vfd_box key; // Where the two were found to agree.
  vfd_box box; // The most valuable box around the key in which they do.
  int worth;
} vfd_match;

// What the needed dots cost to draw, as sums from the top left corner of `bounds`.
typedef struct {
  vfd_box bounds;
  int *sums;
} vfd_worth;

// Spreads each piece's price over its needed dots. False when memory runs out.
bool vfd_worth_assess(vfd_worth *worth, const vfd_task *task, const vfd_cover *cover);
void vfd_worth_free(vfd_worth *worth);

// The most valuable match on the sheet for a key of at most the size above; of worth 0 if none.
vfd_match vfd_match_find(const vfd_task *task, const vfd_worth *worth, vfd_sheet *sheet,
                         vfd_box key);

// Sets the match's box and worth anew, as after a change to its sheet or to what is needed.
void vfd_match_grow(vfd_match *match, const vfd_task *task, const vfd_worth *worth);

#endif
