#include "planner/outline.h"

// The dots of column x that an outline of this stroke may take.
static vfd_column allowed(const vfd_task *task, vfd_stroke stroke, int x) {
  vfd_column right = stroke == VFD_SET_OUTLINE ? task->wanted[x] : ~task->wanted[x];
  return right & ~task->locked[x] & vfd_rows(0, task->height);
}

// Follows the top and bottom rows from the left side to a right side that is needed too.
static bool try_outline(vfd_cover *cover, const vfd_task *task, vfd_stroke stroke, vfd_box box) {
  if (box.top < 0 || box.bottom > task->height || vfd_box_height(box) < 3)
    return false;
  vfd_column side = vfd_box_rows(box), edges = vfd_row(box.top) | vfd_row(box.bottom - 1);
  vfd_column inner = side & ~edges, needed_edges = 0;
  for (int x = box.left; x < task->width && !(edges & ~allowed(task, stroke, x)); x++) {
    needed_edges |= task->needed[x] & edges;
    if (x == box.left || (inner & ~(task->needed[x] & allowed(task, stroke, x))))
      continue;
    box.right = x + 1;
    int price = vfd_piece_price(task, stroke, box);
    // Anything narrower is as cheap as an image, or is part of a solid block.
    if (!needed_edges || vfd_box_width(box) * VFD_BYTE_PRICE <= price)
      return false;
    vfd_cover_add(cover, (vfd_piece){stroke, box, box, price});
    return true;
  }
  return false;
}

// A left side is a run of needed dots. Its corners may be right already, shared with another box.
static void add_from_side(vfd_cover *cover, const vfd_task *task, vfd_stroke stroke, int x,
                          vfd_column run) {
  int top = vfd_column_top(run), bottom = vfd_column_bottom(run);
  for (int above = 0; above <= 1; above++)
    for (int below = 0; below <= 1; below++)
      if (try_outline(cover, task, stroke, (vfd_box){x, top - above, x, bottom + below}))
        return;
}

void vfd_add_outlines(vfd_cover *cover, const vfd_task *task) {
  for (vfd_stroke stroke = VFD_SET_OUTLINE; stroke <= VFD_CLEAR_OUTLINE; stroke++) {
    for (int x = 0; x < task->width && task->tariff->stroke[stroke] < VFD_IMPOSSIBLE; x++) {
      vfd_column sides = task->needed[x] & allowed(task, stroke, x);
      while (sides) {
        vfd_column run = vfd_column_run(sides, vfd_column_top(sides));
        if (vfd_column_bottom(run) - vfd_column_top(run) > 3)
          add_from_side(cover, task, stroke, x, run);
        sides &= ~run;
      }
    }
  }
}
