#!/bin/bash
# The workloads' bytes stay within their targets. Bytes do not depend on the machine.
source .ci/common.sh
make --no-print-directory -s bench PARTS=workloads
