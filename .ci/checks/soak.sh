#!/usr/bin/env bash
# 100,000 frames with 1,000 faults.
exec make -s soak
