#!/bin/bash
# No warning from gcc or clang, with the optional libraries or without them.
# packages: clang
source .ci/common.sh

strict=(make -s CFLAGS='-O2 -Werror')
"${strict[@]}" test-programs BUILD=build/gcc CC=gcc
"${strict[@]}" test-programs BUILD=build/clang CC=clang
"${strict[@]}" BUILD=build/bare CC=gcc WITHOUT=all

make_scratch
bare=build/bare/vfdlua
if ldd $bare | grep -E 'lib(png|gif|jpeg|freetype|edit)'; then
  fail "WITHOUT=all still links these"
fi
$bare --snapshot "$scratch/menu.pbm" menu.lua
[ "$(echo '6 * 7' | $bare -i --snapshot "$scratch/prompt.pbm")" = 42 ] || fail "no plain prompt"
for wish in "--snapshot=$scratch/x.png libpng" "--record=$scratch/x.gif giflib"; do
  if message=$($bare "${wish% *}" menu.lua 2>&1) || [[ $message != *"needs ${wish##* }"* ]]; then
    fail "${wish% *} should ask for ${wish##* }, and said: $message"
  fi
done
