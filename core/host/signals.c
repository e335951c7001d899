#include "host/signals.h"

void vfd_signal_handle(int number, void (*handler)(int), int flags) {
  struct sigaction action = {.sa_handler = handler, .sa_flags = flags};
  sigfillset(&action.sa_mask);
  sigaction(number, &action, NULL);
}

bool vfd_signal_is_default(int number) {
  struct sigaction action;
  return sigaction(number, NULL, &action) == 0 && action.sa_handler == SIG_DFL;
}

void vfd_signal_raise_default(int number) {
  struct sigaction handled;
  sigaction(number, &(struct sigaction){.sa_handler = SIG_DFL}, &handled);
  sigset_t only, blocked;
  sigemptyset(&only);
  sigaddset(&only, number);
  sigprocmask(SIG_UNBLOCK, &only, &blocked);
  raise(number);
  sigprocmask(SIG_SETMASK, &blocked, NULL);
  sigaction(number, &handled, NULL);
}
