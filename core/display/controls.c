#include "display/controls.h"

#include <math.h>

#include "command/call.h"
#include "command/emit.h"
#include "link/framer.h"
#include "link/limits.h"
#include "model/timing.h"

enum { LCD_DISPLAY_ON = 0x04, LCD_ROW_OF_PREFIX = 0x0F, GU3900B_EIGHTHS = 0x10 };

// The longest that any byte keeps the module busy when it ends a command of the canvas. Filler
// cannot know which of its bytes does, so its first bytes allow for it.
enum { LCD_DATA_US = 270, LCD_AREA_US = 560, K610_DATA_US = 400, K610_AREA_US = 1200 };
enum { K610_SCROLL_US = 256 * 50 + 200 };
enum { LONGEST_HEADER = 8 };

// A full packet of 0D to this 3900B would end with the check byte 02.
enum { ADDRESS_WITH_CHECK_02 = 0x83 };

static void emit(vfd_batch *batch, const vfd_setup *setup, vfd_op op) {
  vfd_emit(batch, setup, op, NULL, NULL, 0);
}

vfd_light vfd_light_of(const vfd_setup *setup, double percent, bool on) {
  static const int steps[] = {[VFD_7806] = 4, [VFD_K610] = 7, [VFD_3900B] = 8};
  int level = (int)lround(percent * steps[setup->model->family] / 100);
  vfd_light light = {.level = percent > 0 ? VFD_MAX(level, 1) : 0, .on = on};
  // A 7806 has no level 0, and DMA mode no power switch: each makes do with the other.
  if (setup->model->family == VFD_7806 && light.level == 0)
    light = (vfd_light){.level = 1, .on = false};
  if (setup->dma && !on)
    light = (vfd_light){.level = 0, .on = true};
  return light;
}

static void add_level(vfd_batch *batch, const vfd_setup *setup, int level) {
  if (setup->model->family == VFD_7806)
    VFD_EMIT(batch, setup, VFD_OP_7806_LUMINANCE, 4 - level);
  else if (setup->model->family == VFD_K610)
    VFD_EMIT(batch, setup, VFD_OP_K610_BRIGHTNESS, level);
  else
    VFD_EMIT(batch, setup, setup->dma ? VFD_OP_DMA_BRIGHTNESS : VFD_OP_3900B_BRIGHTNESS,
             GU3900B_EIGHTHS + level);
}

static void add_power(vfd_batch *batch, const vfd_setup *setup, bool on) {
  if (setup->model->family == VFD_7806)
    VFD_EMIT(batch, setup, VFD_OP_7806_DISPLAY_CONTROL, on ? LCD_DISPLAY_ON : 0);
  else if (setup->model->family == VFD_K610)
    emit(batch, setup, on ? VFD_OP_K610_POWER_ON : VFD_OP_K610_POWER_OFF);
  else if (!setup->dma)
    VFD_EMIT(batch, setup, VFD_OP_3900B_POWER, on);
}

void vfd_add_light(vfd_batch *batch, const vfd_setup *setup, const vfd_light *from, vfd_light to) {
  if (!from || from->level != to.level)
    add_level(batch, setup, to.level);
  if (!from || from->on != to.on)
    add_power(batch, setup, to.on);
}

size_t vfd_usual_filler(const vfd_setup *setup) {
  if (setup->model->family == VFD_7806)
    return VFD_7806_MOST_DATA + LONGEST_HEADER;
  // Cut between the two bytes of an escaped length, the recovery's BB becomes that length.
  if (setup->model->family == VFD_K610)
    return VFD_MAX(VFD_K610_MOST_DATA, 0xBB) + LONGEST_HEADER;
  // Where packets are answered, each holds whole commands.
  return setup->ack ? 0 : VFD_3900B_MOST_DATA + LONGEST_HEADER;
}

size_t vfd_longest_filler(const vfd_setup *setup) {
  static const size_t longest[] = {
      [VFD_7806] = 2048,      // Twice the largest image.
      [VFD_K610] = 256 * 32,  // 1F with the corners 00 00 FF FF.
      [VFD_3900B] = 16 * 1024 // A RAM macro.
  };
  return longest[setup->model->family] + LONGEST_HEADER;
}

static void allow_for_any_command(vfd_batch *batch, size_t first, uint32_t data_us,
                                  uint32_t area_us) {
  for (size_t i = first; i < batch->length; i++) {
    uint32_t busy_us = i - first < LONGEST_HEADER ? area_us : data_us;
    batch->bytes[i].busy_us = VFD_MAX(batch->bytes[i].busy_us, busy_us);
  }
}

static void add_returns(vfd_batch *batch, const vfd_setup *setup, size_t end) {
  bool is_k610 = setup->model->family == VFD_K610;
  while (batch->length < end && !batch->failed)
    emit(batch, setup, is_k610 ? VFD_OP_K610_CARRIAGE_RETURN : VFD_OP_3900B_CARRIAGE_RETURN);
}

void vfd_add_filler(vfd_batch *batch, const vfd_setup *setup, size_t length) {
  size_t first = batch->length, end = first + length;
  if (setup->model->family == VFD_7806) {
    // A bare data byte would be drawn as a character, so the filler is whole commands. Under the
    // raw reading their prefixes count as data too.
    for (size_t prefixes = 0; batch->length + prefixes < end && !batch->failed; prefixes++)
      VFD_EMIT(batch, setup, VFD_OP_7806_CURSOR, 0, 0);
    allow_for_any_command(batch, first, LCD_DATA_US, LCD_AREA_US);
  } else if (setup->model->family == VFD_K610) {
    // Not 00, which after a stray 1B would store a macro.
    add_returns(batch, setup, end);
    // Only 00 ends the text of a scroll, and as a coordinate it is harmless otherwise.
    VFD_EMIT(batch, setup, VFD_OP_K610_CURSOR, 1, 0);
    allow_for_any_command(batch, first, K610_DATA_US, K610_AREA_US);
    if (!batch->failed)
      batch->bytes[batch->length - 1].busy_us = K610_SCROLL_US;
  } else if (setup->dma) {
    for (size_t i = 0; i < length; i++)
      vfd_batch_add(batch, 0, VFD_BYTE_LAST, VFD_3900B_BYTE_US + VFD_3900B_COMMAND_US);
  } else {
    // 0D0D is out of range for every size and address, so a header that is cut short is dropped.
    add_returns(batch, setup, end);
  }
}

// B is defined wherever a K610 may have been left: after 1B it selects binary mode, after 60 it is
// a hex digit, and anywhere else a parameter or a character.
static void add_k610_letters(vfd_batch *batch) {
  vfd_batch_add(batch, 'B', VFD_BYTE_LAST | VFD_BYTE_HEX_ON | VFD_BYTE_HEX_OFF, K610_AREA_US);
  vfd_batch_add(batch, 'B', VFD_BYTE_LAST, K610_AREA_US);
}

// A packet that is half received takes its rest from the next one, and both are lost. So the first
// is a spare. It is of full length, so that its footer comes too late to make the other good, and
// nothing after its header looks like another header.
static void add_spare_packet(vfd_batch *batch, const vfd_setup *setup) {
  size_t end = batch->length + vfd_packet_data(setup);
  if (setup->model->family == VFD_K610)
    add_k610_letters(batch);
  else if (setup->address == ADDRESS_WITH_CHECK_02)
    emit(batch, setup, VFD_OP_3900B_CLEAR);
  add_returns(batch, setup, end);
}

void vfd_add_recovery(vfd_batch *batch, const vfd_setup *setup, size_t length) {
  if (setup->packet)
    add_spare_packet(batch, setup);
  if (setup->model->family == VFD_K610)
    add_k610_letters(batch);
  // A function set brings back the bus's width, and its halves in step.
  if (setup->model->family == VFD_7806 && setup->interface == VFD_PARALLEL)
    add_level(batch, setup, 1);
  vfd_add_filler(batch, setup, length);
}

void vfd_add_end_of_effects(vfd_batch *batch, const vfd_setup *setup) {
  if (setup->model->features & VFD_HAS_A8) {
    for (int window = 1; window >= 0; window--) {
      VFD_EMIT(batch, setup, VFD_OP_K610_WINDOW_SELECT, window);
      emit(batch, setup, VFD_OP_K610_WINDOW_KILL);
    }
  } else if (setup->dma) {
    VFD_EMIT(batch, setup, VFD_OP_DMA_VIEW_START, 0);
  } else if (setup->model->family == VFD_3900B) {
    VFD_EMIT(batch, setup, VFD_OP_3900B_CURSOR_SHOW, 0);
  }
}

void vfd_add_reset(vfd_batch *batch, const vfd_setup *setup) {
  const vfd_model *model = setup->model;
  if (model->family == VFD_7806) {
    // Whether 01 also clears graphics is not stated. It goes last, to end in LCD mode.
    int bottom = model->height - 1;
    if (bottom == LCD_ROW_OF_PREFIX && vfd_setup_uses_prefix(setup) &&
        setup->data_0f == VFD_0F_PREFIX)
      bottom++;
    VFD_EMIT(batch, setup, VFD_OP_7806_AREA, 0, 0, model->width - 1, bottom, 'C');
    emit(batch, setup, VFD_OP_7806_CLEAR);
  } else if (model->family == VFD_K610) {
    emit(batch, setup, VFD_OP_K610_RESET);
    emit(batch, setup, VFD_OP_K610_HEX_MODE);
    vfd_add_end_of_effects(batch, setup);
  } else if (setup->dma) {
    vfd_add_end_of_effects(batch, setup);
  } else {
    emit(batch, setup, VFD_OP_3900B_INITIALISE);
  }
}

void vfd_add_line(vfd_batch *batch, const vfd_setup *setup) {
  // Section 12: the codes count the baud rates from 1.
  int code = 1;
  while (vfd_model_bauds(setup->model)[code - 1] != setup->baud)
    code++;
  vfd_call call = vfd_call_of(vfd_command_find(setup, "serial_settings"), setup, NULL);
  call.values[0] = code;
  call.values[1] = setup->parity;
  vfd_call_encode(&call, batch);
}

bool vfd_add_end_of_user_setup(vfd_batch *batch, const vfd_setup *setup, vfd_modes *modes) {
  if (setup->model->family != VFD_3900B)
    return false;
  vfd_call call = vfd_call_of(vfd_command_find(setup, "leave_user_setup"), setup, modes);
  vfd_error not_in_it;
  return vfd_call_available(&call, &not_in_it) && vfd_call_add(&call, batch, &not_in_it);
}

bool vfd_add_port_read(vfd_batch *batch, const vfd_setup *setup, int port) {
  bool is_parallel = setup->interface == VFD_PARALLEL;
  if (setup->model->family == VFD_7806 && is_parallel && !setup->four_bits)
    emit(batch, setup, VFD_OP_7806_READ_PORT);
  else if (setup->model->family == VFD_K610 && !is_parallel)
    emit(batch, setup, VFD_OP_K610_READ_PORT);
  else if (setup->model->family == VFD_3900B && !setup->dma)
    VFD_EMIT(batch, setup, VFD_OP_3900B_READ_PORT, port);
  else
    return false;
  return true;
}
