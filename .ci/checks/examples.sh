#!/bin/bash
# Every Lua example in the README and the manual.
make -s test-examples
