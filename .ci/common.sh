# shellcheck shell=bash
# What the checks share. They end at the first command that fails.
set -euo pipefail

# sources FIND_TEST...: the project's files that pass the tests, each followed by a NUL.
sources() {
  find .ci core docs lua rockspec scripts spec -type f \( "$@" \) -print0 | sort -z
}

# Sets $scratch to a new folder outside the checkout, which goes when the check ends.
make_scratch() {
  scratch=$(mktemp -d)
  trap 'rm -rf "$scratch"' EXIT
}

fail() {
  echo "$*" >&2
  exit 1
}

# try_installed VFDLUA MODULE_FOLDER: both work with nothing of the checkout in reach.
try_installed() (
  cd "$scratch"
  "$1" --keys down --snapshot menu.pbm menu.lua
  [ "$(head -c 9 menu.pbm | xargs)" = "P4 256 32" ] || fail "$1 drew no menu"
  LUA_PATH_5_4='' LUA_CPATH_5_4="$2/?.so" lua5.4 - <<'LUA'
local ui = require "vfd.ui"
local vfd = require "vfd"
local d <close> = assert(vfd.open { port = "emu" })
d.canvas:text(0, 0, "Installed")
assert(d:flush())
assert(d.canvas:count() > 0 and d.emulator:picture():equals(d.canvas))
assert(ui.menu and vfd.app and require "vfd.testing")
LUA
)
