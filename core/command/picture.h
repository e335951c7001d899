// From a canvas to the data of a command.
#ifndef VFD_COMMAND_PICTURE_H
#define VFD_COMMAND_PICTURE_H

#include "base/buffer.h"
#include "canvas/canvas.h"
#include "command/table.h"

// How many bytes a picture of the layout's size takes.
size_t vfd_layout_size(vfd_layout layout);

// Adds the picture's bytes. One smaller than the layout lies at its top left; a larger is refused.
bool vfd_layout_pack(vfd_layout layout, const vfd_canvas *picture, vfd_buffer *data,
                     vfd_error *error);

#endif
