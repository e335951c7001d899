#!/bin/bash
# Every C file but the kernel module, which needs the kernel's own compiler flags.
# packages: clang-tidy
source .ci/common.sh
read -ra flags <<<"$(make -s print-flags) -Icore/binding"
sources -name '*.c' | xargs -0 grep -LZ '<linux/module.h>' |
  xargs -0 -P "$(nproc)" -I '{}' clang-tidy --quiet '{}' -- "${flags[@]}" 2>&1 |
  sed '/^[0-9]* warnings\? generated\.$/d'
