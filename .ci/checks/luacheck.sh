#!/bin/bash
# packages: lua-check
source .ci/common.sh
sources -name '*.lua' -o -name '*.rockspec' | xargs -0 luacheck --quiet --no-color
