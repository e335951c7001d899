// The inside of vfd_modes. It is plain data, so a call can be tried on a copy.
#ifndef VFD_COMMAND_TRACKED_H
#define VFD_COMMAND_TRACKED_H

#include "charset/charset.h"
#include "command/table.h"

enum {
  VFD_MACRO_SLOTS = 8,
  VFD_MACRO_NAME_SIZE = 64,
  VFD_K610_MACRO_SIZE = 255,
  VFD_K610_MACRO_STORE = 472, // The sheet says 480; a driver for real modules says this.
  VFD_3900B_MACRO_SIZE = 0x4000,
  VFD_3900B_MACRO_SLOT = 0x1000,
  VFD_3900B_LAST_MACRO = 4,
  VFD_SWITCH_COUNT = 64,
};

// The last call that made a setting. `command` is NULL while it has its default.
typedef struct {
  const vfd_command *command;
  uint16_t values[6];
} vfd_chosen;

typedef struct {
  int width, height;
  int flashes, flash_ms; // Still to come at most, and the length of one.
  int wipe_dots, wipe_speed;
} vfd_k610_window;

// K610: what bounds the wait for a scroll, flash or wipe. Zeroed, all are at their defaults.
typedef struct {
  int window; // The selected one, 0 or 1.
  vfd_k610_window windows[2];
  int scroll_dots, scroll_speed; // Speeds are one more than on the wire.
  bool scrolls_vertically;
} vfd_k610_actions;

typedef struct {
  char name[VFD_MACRO_NAME_SIZE];
  size_t length;
  bool known; // It was stored through these modes, and the rest says what it does.
  int64_t busy_us;
  vfd_batch notes; // Holds no bytes.
  vfd_chosen settings[VFD_SETTING_COUNT];
  vfd_k610_actions actions;
} vfd_macro;

struct vfd_modes {
  const vfd_model *model;
  vfd_chosen settings[VFD_SETTING_COUNT];
  bool overdrawn;    // See vfd_modes_overdrawn.
  bool in_macro;     // These are the modes of a macro's body.
  size_t unfinished; // See vfd_modes_unfinished.

  bool in_cg_ram;           // 7806.
  bool binary, locked;      // K610.
  vfd_k610_actions actions; // K610.
  bool user_setup;          // 3900B.
  bool uses_hidden_area;    // 3900B: the cursor or a window has been there.
  uint8_t text_modes[5];    // 3900B: each window's MD number, or 0.

  uint16_t switches[VFD_SWITCH_COUNT]; // 3900B: one more than each value that the script stored.

  vfd_macro macros[VFD_MACRO_SLOTS];
};

// One value of a setting, or `fallback` while it has the factory's default or `modes` is NULL.
int vfd_modes_value(const vfd_modes *modes, vfd_setting setting, int place, int fallback);

// 3900B: the value that the script gave a memory switch, or `fallback`.
int vfd_modes_switch(const vfd_modes *modes, int number, int fallback);

// The table that text is written in now.
vfd_charset vfd_modes_charset(const vfd_modes *modes);

// Takes note of a call that made a setting.
void vfd_modes_choose(const vfd_call *call, vfd_setting setting);
// Takes note that a call has put a setting back to its default. `modes` may be NULL.
void vfd_modes_forget(vfd_modes *modes, vfd_setting setting);
// After a reset command. What is stored in the module stays.
void vfd_modes_reset(vfd_modes *modes);
// Adds the settings that the canvas may have changed.
void vfd_modes_put_back(const vfd_modes *modes, const vfd_setup *setup, vfd_batch *batch);
// Does so if the call relies on them, and the canvas has been drawn since the last time.
void vfd_modes_reassert(const vfd_call *call, vfd_batch *batch);

// How many numbers a macro takes: a 3900B's long ones spill into the following slots.
int vfd_macro_slots(size_t length);
// True if the macro in `slot` shares a slot with one of `length` bytes that starts at `other`.
bool vfd_macro_overlaps(const vfd_modes *modes, int slot, int other, size_t length);

// Takes note that the call's data is now the macro in `slot`.
void vfd_modes_store_macro(const vfd_call *call, int slot);
// Adds what running a known macro does to the outcome, and to the call's modes.
void vfd_modes_run_macro(const vfd_call *call, const vfd_macro *macro, vfd_outcome *outcome);

#endif
