#!/bin/bash
# Each fuzzer, briefly.
# packages: clang libclang-rt-dev
make fuzz FUZZ_SECONDS=5
