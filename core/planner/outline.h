// Finds boxes whose four sides one command can draw or erase.
#ifndef VFD_PLANNER_OUTLINE_H
#define VFD_PLANNER_OUTLINE_H

#include "planner/cover.h"

void vfd_add_outlines(vfd_cover *cover, const vfd_task *task);

#endif
