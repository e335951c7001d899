// The GU-3900B's specification gives no processing times. These are the project's assumptions,
// meant to err on the slow side: the host paces by them and the emulator takes them.
#ifndef VFD_MODEL_TIMING_H
#define VFD_MODEL_TIMING_H

enum {
  VFD_3900B_BYTE_US = 10,        // Every byte.
  VFD_3900B_COMMAND_US = 50,     // On top, at the last byte of a command or character.
  VFD_3900B_DOTS_PER_US = 4,     // On top, for the dots that it draws, copies, clears or scrolls.
  VFD_3900B_FLASH_US = 500000,   // A write to FROM or a memory switch; deaf meanwhile.
  VFD_3900B_FLASH_BYTE_US = 100, // On top, for each byte written.
};

#endif
