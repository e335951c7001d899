#!/bin/bash
# The specs under AddressSanitizer, LeakSanitizer and UBSan.
# packages: ser2net mosquitto mosquitto-clients tmux
make test-sanitize
