// The search that all families share: the cheapest strokes that cover the dots to be drawn.
//
// Every stroke leaves each dot that it touches as it is wanted. So nothing flickers, and strokes
// may overlap and come in any order, but for inversions, which come first and never overlap.
#ifndef VFD_PLANNER_COVER_H
#define VFD_PLANNER_COVER_H

#include "planner/tariff.h"

typedef struct {
  const vfd_tariff *tariff;
  int width, height;
  const vfd_column *wanted;
  const vfd_column *needed;     // Must be drawn.
  const vfd_column *locked;     // Must not be touched.
  const vfd_column *invertible; // Known to show the opposite of what is wanted; NULL for none.
} vfd_task;

typedef struct {
  vfd_stroke stroke;
  vfd_box box;
  vfd_box duty; // Around the needed dots that no other piece covers.
  int price;
} vfd_piece;

// A zeroed cover is empty.
typedef struct {
  vfd_piece *pieces;
  size_t count, capacity;
  int effort;  // What the last search took, in steps of one stroke along one column.
  bool failed; // Memory ran out.
} vfd_cover;

// Replaces the cover's pieces with ones that do the task, by one quick search.
void vfd_cover_search(vfd_cover *cover, const vfd_task *task);

// Searches in several other ways, and takes from each the parts that it does cheaper.
void vfd_cover_improve(vfd_cover *cover, const vfd_task *task);

void vfd_cover_add(vfd_cover *cover, vfd_piece piece);
int vfd_cover_price(const vfd_cover *cover);
// Whether an inversion other than the pieces a and b touches the box.
bool vfd_cover_inverts(const vfd_cover *cover, vfd_box box, const vfd_piece *a, const vfd_piece *b);
void vfd_cover_free(vfd_cover *cover);

// Clears the dots that the piece draws, in the columns of `within`.
void vfd_piece_strike(const vfd_piece *piece, vfd_box within, vfd_column *dots);

// The cheapest single piece that covers all of `duty`. Its price is over `most_price` if none does.
vfd_piece vfd_piece_fit(const vfd_task *task, vfd_box duty, int most_price);

// The price of drawing exactly this box; VFD_IMPOSSIBLE or more if a value is barred.
int vfd_piece_price(const vfd_task *task, vfd_stroke stroke, vfd_box box);

// The first part of an image that one command with at most `most_data` bytes can carry.
vfd_box vfd_image_first_part(const vfd_task *task, vfd_box image, int most_data);

// Locks the dots that no stroke can reach without touching a locked one.
void vfd_lock_unreachable(const vfd_tariff *tariff, vfd_column *locked, int width, int height);

#endif
