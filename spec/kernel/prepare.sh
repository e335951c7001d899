#!/bin/bash
# Usage: prepare.sh BUILD
# Makes BUILD/kernel/{kernel,initramfs}: Debian's current kernel, and a root with BUILD/vfd.so in
# it. The kernel is downloaded once and never installed. Exits with 77 where this cannot work.
set -euo pipefail

here=$(cd "$(dirname "$0")" && pwd)
build=$(cd "$1" && pwd)
cache=$build/kernel
# In the order of loading. The 16550, spidev, GPIO and the PS/2 keyboard are built in.
drivers=(usb-common usbcore xhci-hcd xhci-pci usbserial ftdi_sio i2c-dev evdev)

as_root() {
  if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

install_tools() {
  local missing=() package
  for package in qemu-system-x86 busybox-static cpio xz-utils libelf1; do
    dpkg-query -W -f '${Status}\n' "$package" 2>/dev/null | grep -q ' installed' ||
      missing+=("$package")
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  echo "Installing ${missing[*]}"
  as_root apt-get update -qq
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends \
    "${missing[@]}" >/dev/null
}

# Prints those dependencies of package $1 that match $2.
needs() {
  apt-cache depends "$1" | awk '$1 ~ /Depends:/ { print $2 }' | grep -m 2 -E "$2"
}

download_packages() {
  local image headers parts
  image=$(needs linux-image-amd64 '^linux-image-') &&
    headers=${image/image/headers} &&
    parts=$(needs "$headers" '^linux-(kbuild|headers)-') &&
    echo "Downloading $image and its headers" &&
    xargs apt-get download -qq -o APT::Sandbox::User=root "$image" "$headers" <<<"$parts"
}

# QEMU takes seconds to run the kernel's own decompressor, and can boot the ELF file inside.
unpack_kernel() {
  local offset
  offset=$(LC_ALL=C grep -abo -m 1 -P '\xFD7zXZ\x00' "$1" | LC_ALL=C sed -n '1s/:.*//p') || true
  xz -dc --single-stream < <(tail -c "+$((offset + 1))" "$1") 2>/dev/null >"$2" || cp "$1" "$2"
}

fetch_kernel() (
  rm -rf "$cache"
  mkdir -p "$cache/files"
  cd "$cache"
  # The lists may be missing, or name a kernel that the archive has since replaced.
  download_packages || { as_root apt-get update -qq && download_packages; }
  patterns=("${drivers[@]/#/*/}")
  dpkg-deb --fsys-tarfile linux-image-*.deb |
    tar -x -C files --wildcards '*/vmlinuz-*' "${patterns[@]/%/.ko*}"
  for package in linux-headers-*.deb linux-kbuild-*.deb; do dpkg-deb -x "$package" files; done
  rm ./*.deb
  find files -name '*.ko.xz' -exec xz -d {} +
  unpack_kernel files/boot/vmlinuz-* kernel
  echo "${drivers[*]}" >fetched
)

build_board() {
  local headers=("$cache"/files/usr/src/linux-headers-*-amd64)
  local common=("$cache"/files/usr/src/linux-headers-*-common)
  mkdir -p "$cache/board"
  cp -u "$here/guest/board.c" "$cache/board"
  echo 'obj-m := board.o' >"$cache/board/Kbuild"
  [ "$cache/board/board.ko" -nt "$cache/board/board.c" ] ||
    env -i PATH="$PATH" make -s -C "${common[0]}" O="${headers[0]}" M="$cache/board" \
      CC=gcc CONFIG_DEBUG_INFO_BTF_MODULES= modules
}

pack_root() {
  local root=$cache/root number=10 driver lua
  lua=$(command -v lua5.4)
  rm -rf "$root"
  mkdir -p "$root"/{bin,dev,etc,proc,sys,modules,spec/support}
  cp "$(command -v busybox)" "$lua" "$root/bin"
  cp "$here/guest/init" "$build/vfd.so" "$root"
  cp "$here"/../support/{agent,literal}.lua "$root/spec/support"
  ldd "$lua" "$build/vfd.so" | grep -oP '(?<=\s)/\S+' | sort -u | xargs cp -L --parents -t "$root"
  for driver in "${drivers[@]}" board; do
    cp "$(find "$cache/files" "$cache/board" -name "$driver.ko")" \
      "$root/modules/$((number++))-$driver.ko"
  done
  (cd "$root" && find . | cpio --quiet -o -H newc -R 0:0) >"$cache/initramfs"
}

if ! grep -qx 'ID=debian' /etc/os-release || [ "$(uname -m)" != x86_64 ]; then
  echo "The kernel tests need Debian on x86-64."
  exit 77
fi
install_tools
grep -qsxF "${drivers[*]}" "$cache/fetched" || fetch_kernel
build_board
pack_root
