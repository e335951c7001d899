#include "command/macro.h"

#include <stdio.h>
#include <string.h>

#include "command/tracked.h"

enum { K610_POWER_ON_MACRO = 0, RAM_MACRO = 0, POWER_ON_SWITCH = 19 };

typedef struct {
  vfd_modes *modes;
  const vfd_setup *setup;
  const uint8_t *body;
  size_t length;
  vfd_batch *batch;
  vfd_error *error;
} job;

static bool is_k610(const vfd_model *model) {
  return model->family == VFD_K610;
}

bool vfd_macro_available(const vfd_setup *setup, vfd_error *error) {
  if (setup->model->family == VFD_7806)
    return vfd_fail(error, VFD_MISUSE, "%s has no macros", setup->model->name);
  return !setup->dma || vfd_fail(error, VFD_MISUSE, "Graphic DMA mode has no macros");
}

int vfd_macro_last_number(const vfd_model *model) {
  return is_k610(model) ? VFD_MACRO_SLOTS - 1 : VFD_3900B_LAST_MACRO;
}

size_t vfd_macro_most_bytes(const vfd_model *model) {
  return is_k610(model) ? VFD_K610_MACRO_SIZE : VFD_3900B_MACRO_SIZE;
}

int vfd_macro_number(const vfd_modes *modes, const char *name) {
  if (is_k610(modes->model) && strcmp(name, VFD_POWER_ON_MACRO) == 0)
    return K610_POWER_ON_MACRO;
  for (int number = 0; *name && number < VFD_MACRO_SLOTS; number++)
    if (strcmp(modes->macros[number].name, name) == 0)
      return number;
  return VFD_ANY_MACRO;
}

const vfd_command *vfd_macro_runner(const vfd_setup *setup) {
  return vfd_command_find(setup, is_k610(setup->model) ? "macro_start" : "run_macro");
}

// Whether the body, stored as `number`, would leave all macros but the one called `own` alone.
static bool has_room(const job *work, int number, int own) {
  const vfd_modes *modes = work->modes;
  if (number + vfd_macro_slots(work->length) - 1 > vfd_macro_last_number(modes->model))
    return false;
  for (int other = 1; other < VFD_MACRO_SLOTS; other++)
    if (other != own && modes->macros[other].length > 0 &&
        vfd_macro_overlaps(modes, other, number, work->length))
      return false;
  return true;
}

static bool choose_number(const job *work, vfd_macro_place *place) {
  int own = vfd_macro_number(work->modes, place->name);
  bool is_fixed = own == K610_POWER_ON_MACRO && is_k610(work->setup->model) &&
                  strcmp(place->name, VFD_POWER_ON_MACRO) == 0;
  if (is_fixed && place->number > K610_POWER_ON_MACRO)
    return vfd_fail(work->error, VFD_MISUSE, "a K610's power-on macro is number 0");
  if (place->number != VFD_ANY_MACRO)
    return true;
  if (own == 0 || work->length == 0 || (own > 0 && has_room(work, own, own))) {
    place->number = own;
    return true;
  }
  for (place->number = 1; place->number < VFD_MACRO_SLOTS; place->number++)
    if (has_room(work, place->number, own))
      return true;
  return vfd_fail(work->error, VFD_MISUSE,
                  "no room is left for the macro '%s'; give the number of one to replace",
                  place->name);
}

// `values` are those of the row's first `count` fields. A row with data gets the body.
static bool add(const job *work, const char *name, const int *values, size_t count) {
  vfd_call call = vfd_call_of(vfd_command_find(work->setup, name), work->setup, work->modes);
  for (size_t i = 0; i < count; i++)
    call.values[i] = values[i];
  if (call.command->data != VFD_DATA_NONE) {
    call.data = work->body;
    call.length = work->length;
  }
  return vfd_call_add(&call, work->batch, work->error);
}

// Whether a length of 60 would count as one byte or two is not known, so hex mode is left.
static bool store_on_k610(const job *work, vfd_macro_place place) {
  bool was_binary = work->modes->binary;
  return add(work, "binary_mode", NULL, 0) && add(work, "set_macro", &place.number, 1) &&
         (was_binary || add(work, "hex_mode", NULL, 0));
}

// Leaving user set-up restarts the module, after which the script gets its settings back.
static bool store_in_from(const job *work, vfd_macro_place place, bool at_power_on) {
  const vfd_modes before = *work->modes;
  const int fields[] = {place.number, (int)work->length, place.interval, place.pause};
  const int start[] = {POWER_ON_SWITCH, work->length > 0 ? place.number : 0};
  if ((!before.user_setup && !add(work, "enter_user_setup", NULL, 0)) ||
      (place.number != VFD_ANY_MACRO &&
       !add(work, "define_from_macro", fields, VFD_COUNT(fields))) ||
      (at_power_on && !add(work, "set_switch", start, VFD_COUNT(start))))
    return false;
  if (before.user_setup)
    return true;
  if (!add(work, "leave_user_setup", NULL, 0))
    return false;
  memcpy(work->modes->settings, before.settings, sizeof before.settings);
  work->modes->text_modes[0] = before.text_modes[0];
  vfd_modes_restore(work->modes, work->setup, work->batch);
  return true;
}

static bool store(const job *work, vfd_macro_place place) {
  bool at_power_on = strcmp(place.name, VFD_POWER_ON_MACRO) == 0;
  if (place.number == VFD_ANY_MACRO && !at_power_on)
    return vfd_fail(work->error, VFD_MISUSE, "no macro is named '%s'", place.name);
  if (is_k610(work->setup->model))
    return store_on_k610(work, place);
  if (place.number != RAM_MACRO)
    return store_in_from(work, place, at_power_on);
  if (at_power_on)
    return vfd_fail(work->error, VFD_MISUSE, "macro 0 is in RAM, and so cannot run at power-on");
  return add(work, "define_ram_macro", NULL, 0);
}

bool vfd_macro_store(vfd_modes *modes, const vfd_setup *setup, vfd_macro_place place,
                     const uint8_t *body, size_t length, vfd_batch *batch, vfd_error *error) {
  const job work = {modes, setup, body, length, batch, error};
  if (!choose_number(&work, &place) || !store(&work, place))
    return false;
  for (int number = 0; number < VFD_MACRO_SLOTS; number++) {
    char *name = modes->macros[number].name;
    if (number == place.number && length > 0)
      snprintf(name, VFD_MACRO_NAME_SIZE, "%s", place.name);
    else if (strcmp(name, place.name) == 0)
      *name = '\0';
  }
  return true;
}
