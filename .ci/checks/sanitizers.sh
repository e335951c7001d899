#!/bin/bash
# The specs under AddressSanitizer, LeakSanitizer and UBSan.
# packages: ser2net mosquitto mosquitto-clients
make test-sanitize
