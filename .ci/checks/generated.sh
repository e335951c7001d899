#!/bin/bash
# The command pages and their annotations are what the tables give now.
source .ci/common.sh

make_scratch
make -s docs-commands GENERATED_ROOT="$scratch"
for file in "$scratch"/docs/* "$scratch"/lua/types/*; do
  kept=${file#"$scratch"/}
  diff -u "$kept" "$file" || fail "$kept is stale: run make docs-commands"
done
