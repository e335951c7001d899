#include "planner/strips.h"

// The box around each row's needed dots.
static void find_rows(const vfd_task *task, vfd_box *rows) {
  vfd_column from_left = 0, from_right = 0;
  for (int x = 0, mirror = task->width - 1; x < task->width; x++, mirror--) {
    for (vfd_column fresh = task->needed[x] & ~from_left; fresh; fresh &= fresh - 1) {
      int y = vfd_column_bottom(fresh) - 1;
      rows[y] = (vfd_box){x, y, rows[y].right, y + 1};
    }
    for (vfd_column fresh = task->needed[mirror] & ~from_right; fresh; fresh &= fresh - 1)
      rows[vfd_column_bottom(fresh) - 1].right = mirror + 1;
    from_left |= task->needed[x];
    from_right |= task->needed[mirror];
  }
}

bool vfd_add_strips(vfd_cover *cover, const vfd_task *task, int most_price) {
  vfd_box rows[VFD_PANE_ROWS] = {0};
  find_rows(task, rows);

  // The cheapest cover of the rows from y down, and its first piece.
  int prices[VFD_PANE_ROWS + 1];
  vfd_piece firsts[VFD_PANE_ROWS] = {0};
  prices[task->height] = 0;
  for (int top = task->height - 1; top >= 0; top--) {
    prices[top] = vfd_box_empty(rows[top]) ? prices[top + 1] : most_price + 1;
    if (vfd_box_empty(rows[top]))
      continue;
    vfd_box duty = rows[top];
    for (int y = top; y < VFD_MIN(top + task->tariff->rules.most_rows, task->height); y++) {
      if (vfd_box_empty(rows[y]))
        continue;
      duty = vfd_box_hull(duty, rows[y]);
      vfd_piece piece = vfd_piece_fit(task, duty, prices[top] - prices[y + 1] - 1);
      // Inversions could overlap where an edge is widened.
      if (piece.price + prices[y + 1] < prices[top] && piece.stroke != VFD_INVERT) {
        prices[top] = piece.price + prices[y + 1];
        firsts[top] = piece;
      }
    }
  }
  if (prices[0] > most_price)
    return false;
  for (int y = 0; y < task->height; y = vfd_box_empty(rows[y]) ? y + 1 : firsts[y].duty.bottom)
    if (!vfd_box_empty(rows[y]))
      vfd_cover_add(cover, firsts[y]);
  return true;
}
