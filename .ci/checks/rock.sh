#!/bin/bash
# The three ways to install the rock, each from a copy of the tree outside the checkout.
# packages: luarocks git zip unzip
source .ci/common.sh
make_scratch

rockspec=$(echo rockspec/vfd-*.rockspec)
version=$(build/vfdlua --version | cut -d ' ' -f 2)
[[ $rockspec == "rockspec/vfd-$version-"* ]] || fail "$rockspec is not of version $version"

rocks() {
  luarocks --lua-version 5.4 "$@" >>"$scratch/log" 2>&1 || fail "$(tail -n 40 "$scratch/log")"
}

try_tree() {
  try_installed "$scratch/$1/bin/vfdlua" "$scratch/$1/lib/lua/5.4"
  echo "installed: $1"
}

mkdir "$scratch/vfd"
cp -R core docs lua rockspec scripts spec LICENSE Makefile "$scratch/vfd"
cd "$scratch/vfd"
git init --quiet
git add --all
git -c user.name=ci -c user.email=ci@localhost commit --quiet --message "The tree under test"

rocks make --tree "$scratch/by-make" "$rockspec"
try_tree by-make

cd "$scratch"
sed "s|url = .*|url = \"git+file://$scratch/vfd\",|" "vfd/$rockspec" >"$(basename "$rockspec")"
rocks install --tree "$scratch/from-git" vfd-*.rockspec
try_tree from-git

rocks pack vfd-*.rockspec
rm -rf vfd
rocks install --tree "$scratch/from-rock" vfd-*.src.rock
try_tree from-rock
