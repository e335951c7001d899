#!/bin/bash
# packages: clang-format
source .ci/common.sh
sources -name '*.[ch]' | xargs -0 clang-format --dry-run --Werror
