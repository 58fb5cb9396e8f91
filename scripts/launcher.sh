#!/bin/sh
":" //; deno=$(PATH=$PATH:/usr/local/bin; command -v deno) || { echo "tend: $0 needs deno, from the package of that name" >&2; exit 1; }
":" //; . scripts/prelude.sh
":" //; exec "$deno" run --ext=js @RUN_FLAGS@ "$tend_self" "$@"
