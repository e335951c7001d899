#include "command/modes.h"

#include <stdlib.h>
#include <string.h>

#include "command/call.h"
#include "command/decode.h"
#include "command/tracked.h"

vfd_modes *vfd_modes_new(const vfd_model *model) {
  vfd_modes *modes = calloc(1, sizeof *modes);
  if (modes)
    modes->model = model;
  return modes;
}

void vfd_modes_free(vfd_modes *modes) {
  free(modes);
}

// A memory switch holds what the setting's command takes. With anything else it has no effect.
static bool is_valid(const vfd_model *model, vfd_setting setting, int place, int value) {
  const vfd_command *command = vfd_table_3900b.commands;
  while (command->setting != setting)
    command++;
  return vfd_field_takes(&command->fields[place], model, value);
}

int vfd_modes_value(const vfd_modes *modes, vfd_setting setting, int place, int fallback) {
  // The memory switches that hold a 3900B's defaults (section 11).
  static const struct {
    vfd_setting setting;
    int place, number;
  } defaults[] = {{VFD_SETTING_INTERNATIONAL, 0, 0}, {VFD_SETTING_TABLE, 0, 1},
                  {VFD_SETTING_SCROLL_SPEED, 0, 2},  {VFD_SETTING_FONT, 0, 8},
                  {VFD_SETTING_TWO_BYTE_MODE, 0, 9}, {VFD_SETTING_MAGNIFY, 0, 10},
                  {VFD_SETTING_MAGNIFY, 1, 11},      {VFD_SETTING_TWO_BYTE_SET, 1, 13}};
  if (!modes)
    return fallback;
  if (modes->settings[setting].command)
    return modes->settings[setting].values[place];
  for (size_t i = 0; i < VFD_COUNT(defaults); i++) {
    if (defaults[i].setting != setting || defaults[i].place != place)
      continue;
    int stored = vfd_modes_switch(modes, defaults[i].number, fallback);
    if (stored != fallback && is_valid(modes->model, setting, place, stored))
      return stored;
  }
  return fallback;
}

int vfd_modes_switch(const vfd_modes *modes, int number, int fallback) {
  return modes && modes->switches[number] ? modes->switches[number] - 1 : fallback;
}

static vfd_charset_kind charset_of_7806(const vfd_modes *modes) {
  if (vfd_modes_value(modes, VFD_SETTING_FONT, 0, 'B') == 'A')
    return VFD_CHARSET_MINI;
  if (vfd_modes_value(modes, VFD_SETTING_FONT, 1, 0) == 0)
    return VFD_CHARSET_7806_KATAKANA;
  return modes->model->features & VFD_HAS_CYRILLIC ? VFD_CHARSET_7806_CYRILLIC
                                                   : VFD_CHARSET_7806_INTERNATIONAL;
}

static vfd_charset_kind charset_of_k610(const vfd_modes *modes) {
  enum { MINI = 0, STANDARD = 1, FIRST_CYRILLIC = 4 };
  int font = vfd_modes_value(modes, VFD_SETTING_FONT, 0, STANDARD);
  if (font == MINI)
    return VFD_CHARSET_MINI;
  return font >= FIRST_CYRILLIC ? VFD_CHARSET_K610_CYRILLIC : VFD_CHARSET_K610;
}

static vfd_charset charset_of_3900b(const vfd_modes *modes) {
  enum { SIZE_8X16 = 2, SIZE_16X32 = 4, JAPANESE = 0 };
  int size = vfd_modes_value(modes, VFD_SETTING_FONT, 0, 1);
  int set = vfd_modes_value(modes, VFD_SETTING_TWO_BYTE_SET, 1, JAPANESE);
  bool has_glyphs = size == SIZE_8X16 || (size == SIZE_16X32 && set == JAPANESE);
  return (vfd_charset){
      .kind = VFD_CHARSET_3900B,
      .international = vfd_modes_value(modes, VFD_SETTING_INTERNATIONAL, 0, 0),
      .table = vfd_modes_value(modes, VFD_SETTING_TABLE, 0, 0),
      .two_byte_set = set,
      .two_byte = has_glyphs && vfd_modes_value(modes, VFD_SETTING_TWO_BYTE_MODE, 0, 0),
  };
}

vfd_charset vfd_modes_charset(const vfd_modes *modes) {
  if (modes->model->family == VFD_3900B)
    return charset_of_3900b(modes);
  bool is_7806 = modes->model->family == VFD_7806;
  return (vfd_charset){.kind = is_7806 ? charset_of_7806(modes) : charset_of_k610(modes)};
}

void vfd_modes_choose(const vfd_call *call, vfd_setting setting) {
  vfd_chosen *chosen = &call->modes->settings[setting];
  chosen->command = call->command;
  if (setting == VFD_SETTING_WRITE_MODE)
    call->modes->overdrawn = false;
  for (size_t i = 0; i < VFD_COUNT(chosen->values); i++)
    chosen->values[i] = call->values[i];
}

void vfd_modes_forget(vfd_modes *modes, vfd_setting setting) {
  if (modes)
    modes->settings[setting].command = NULL;
}

void vfd_modes_reset(vfd_modes *modes) {
  memset(modes->settings, 0, sizeof modes->settings);
  memset(modes->text_modes, 0, sizeof modes->text_modes);
  modes->actions = (vfd_k610_actions){0};
  modes->overdrawn = modes->user_setup = false;
}

static void add_settings(const vfd_modes *modes, const vfd_setup *setup, int first, int end,
                         vfd_batch *batch) {
  for (const vfd_chosen *chosen = &modes->settings[first]; first < end; first++, chosen++) {
    vfd_call call = {.command = chosen->command, .setup = setup};
    for (size_t i = 0; i < VFD_COUNT(chosen->values); i++)
      call.values[i] = chosen->values[i];
    if (call.command)
      vfd_call_encode(&call, batch);
  }
}

void vfd_modes_restore(const vfd_modes *modes, const vfd_setup *setup, vfd_batch *batch) {
  add_settings(modes, setup, VFD_SETTING_FONT, VFD_SETTING_COUNT, batch);
}

void vfd_modes_overdrawn(vfd_modes *modes) {
  modes->overdrawn = true;
  modes->in_cg_ram = false;
  modes->unfinished = 0;
}

size_t vfd_modes_unfinished(const vfd_modes *modes) {
  return modes->unfinished;
}

void vfd_modes_put_back(const vfd_modes *modes, const vfd_setup *setup, vfd_batch *batch) {
  add_settings(modes, setup, VFD_SETTING_WRITE_MODE, VFD_SETTING_COUNT, batch);
}

void vfd_modes_reassert(const vfd_call *call, vfd_batch *batch) {
  vfd_modes *modes = call->modes;
  const vfd_command *command = call->command;
  bool is_k610 = modes->model->family == VFD_K610;
  // On a 3900B the cursor and much else belong to the current window.
  unsigned relies = VFD_CHANGES_PICTURE | (is_k610 ? 0 : VFD_CHANGES_MODES);
  if (!modes->overdrawn || !(command->effects & relies) || (command->effects & VFD_RESETS))
    return;
  if (is_k610 && modes->in_macro && !modes->settings[VFD_SETTING_WRITE_MODE].command) {
    // A macro runs in whatever write mode it finds, and its graphics are laid out for the default.
    if (command->data != VFD_DATA_IMAGE)
      return;
    VFD_EMIT(batch, call->setup, VFD_OP_K610_WRITE_MODE, 0);
  }
  vfd_modes_put_back(modes, call->setup, batch);
  modes->overdrawn = false;
}

size_t vfd_modes_macro_bytes(const vfd_modes *modes) {
  size_t bytes = 0;
  for (int slot = 0; slot < VFD_MACRO_SLOTS && modes->model->family == VFD_K610; slot++)
    bytes += modes->macros[slot].length;
  return bytes;
}

int vfd_macro_slots(size_t length) {
  return (int)(VFD_MAX(length, 1) + VFD_3900B_MACRO_SLOT - 1) / VFD_3900B_MACRO_SLOT;
}

bool vfd_macro_overlaps(const vfd_modes *modes, int slot, int other, size_t length) {
  return slot < other + vfd_macro_slots(length) &&
         other < slot + vfd_macro_slots(modes->macros[slot].length);
}

void vfd_modes_store_macro(const vfd_call *call, int slot) {
  vfd_macro *macro = &call->modes->macros[slot];
  *macro = (vfd_macro){.length = call->length};
  if (call->modes->in_macro)
    return;
  vfd_modes inside = {.model = call->modes->model, .in_macro = true};
  inside.actions = call->modes->actions;
  vfd_batch body = {0};
  vfd_command_parse(&inside, call->setup, call->data, call->length, &body);
  for (size_t i = 0; i < body.length; i++)
    macro->busy_us += body.bytes[i].busy_us;
  macro->known = !body.failed;
  macro->notes = body;
  macro->notes.bytes = NULL;
  macro->notes.length = macro->notes.capacity = 0;
  macro->actions = inside.actions;
  memcpy(macro->settings, inside.settings, sizeof macro->settings);
  vfd_batch_free(&body);
}

void vfd_modes_run_macro(const vfd_call *call, const vfd_macro *macro, vfd_outcome *outcome) {
  vfd_modes *modes = call->modes;
  vfd_batch_append(&outcome->notes, &macro->notes);
  if (macro->notes.effects & VFD_RESETS)
    vfd_modes_reset(modes);
  if (macro->notes.effects & VFD_USES_EFFECTS)
    modes->actions = macro->actions;
  for (int i = 0; i < VFD_SETTING_COUNT; i++)
    if (macro->settings[i].command)
      modes->settings[i] = macro->settings[i];
}
