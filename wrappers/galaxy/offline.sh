#!/bin/sh
# Run a command in a network namespace that has only loopback.
exec unshare -rn sh -c 'ip link set lo up && exec "$@"' sh "$@"
