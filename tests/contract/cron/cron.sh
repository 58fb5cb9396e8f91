# shellcheck shell=sh
setup() { cron && eventually test -s /run/crond.pid; }
