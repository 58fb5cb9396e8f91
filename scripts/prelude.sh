# shellcheck shell=sh disable=SC3013,SC2034 # Every sh on Linux and the BSDs has test -ef.
# Both launchers start with these lines, and src/system/process/launcher.ts is their other half.
# Each statement takes one line, since tend.js has to hide each line from the runtime.

# The runtime does not start in a deleted directory. pwd tells that from one that this user may not look at.
tend_self=$0 tend_cwd=
[ "/${PWD#/}" -ef . ] || /usr/bin/env pwd -P >/dev/null 2>&1 || tend_cwd=deleted
[ -z "$tend_cwd" ] || case $0 in /*) ;; *) cd -P "./${0%/*}" 2>/dev/null && tend_self=$PWD/${0##*/} ;; esac
[ -z "$tend_cwd" ] || cd /
export TEND_CWD="$tend_cwd"

# These would have the runtime make connections or load code. Commands get them back as they were.
tend_names='DENO_NO_UPDATE_CHECK OTEL_SDK_DISABLED OTEL_DENO DENO_CONNECTED DENO_AUDIT_PERMISSIONS NODE_OPTIONS'
tend_names="$tend_names DENO_PERMISSION_BROKER_PATH DENO_UNSTABLE_CONTROL_SOCK DENO_UNSTABLE_CRON_SOCK"
# Where there is no node, the runtime would put itself on PATH under that name.
tend_names="$tend_names DENO_DISABLE_NODE_SHIM"
for tend_name in $tend_names; do eval "export TEND_OUTER_$tend_name=\"\${$tend_name+=\$$tend_name}\"; unset $tend_name"; done
export DENO_NO_UPDATE_CHECK=1 OTEL_SDK_DISABLED=true DENO_DISABLE_NODE_SHIM=1
