#!/bin/bash
# packages: shellcheck
source .ci/common.sh
sources -true | xargs -0 grep -lIZE '^(#!/bin/(ba)?sh|#!/usr/bin/env bash|# shellcheck shell)' |
  grep -zvE '\.(md|lua)$' | xargs -0 shellcheck --external-sources
