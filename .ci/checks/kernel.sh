#!/bin/bash
# The transports on the real kernel drivers, under QEMU.
# packages: qemu-system-x86 busybox-static cpio xz-utils libelf1
set -e
spec/kernel/prepare.sh "${BUILD:-build}"
make --no-print-directory test-kernel
