#!/bin/bash
# The committed tables of the built-in fonts are what their sheets and generator give.
# packages: xfonts-base
source .ci/common.sh
make_scratch
make -s fonts FONTS_OUTPUT="$scratch"
diff -rq "$scratch" core/canvas/fonts || fail "The font tables are stale: run make fonts."
