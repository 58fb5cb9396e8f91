tend works from a directory that has been deleted. `from-gone COMMAND` runs the command in one, without the
shell's own complaint about that.

  $ install /dev/stdin "$WORK/from-gone" <<'END'
  > #!/bin/bash
  > set -o pipefail
  > mkdir "$WORK/gone" && cd "$WORK/gone" && rmdir "$WORK/gone"
  > PATH=${DENO%/*}:$PATH "$@" 2>&1 | sed /getcwd/d
  > END
  $ tend init -q --host h
  $ from-gone "$TEND" --root "$ROOT" add -q motd
  $ from-gone bash "$TEND" --root "$ROOT" sync -q
  $ from-gone "$CHECKOUT/dist/tend.js" --root "$ROOT" del motd
  motd: removed /etc/motd
  motd: deleted

tend's own path may be relative to it.

  $ ln -s "$CHECKOUT/dist/tend.js" "$WORK/linked"
  $ from-gone ../linked --version
  tend 0.1.0 (...)

Any other relative path is an error, and is not taken to start at /.

  $ from-gone "$TEND" --root ".$ROOT" list
  tend: ".$ROOT" is relative to a working directory that has been deleted
    Give an absolute path, or change to a directory that exists.
  [1]

In a directory that exists, a relative path starts there, whatever PWD says.

  $ PWD=/nowhere "$TEND" --root . add -q motd
  $ head -n 1 etc/motd
  h (debian)

A run may delete the directory that it was started in.

  $ mkdir "$WORK/going"
  $ playbook a "Deno.removeSync('$WORK/going'); await import('./lib.ts'); await file.write('/a', 'a')"
  $ touch etc/tend/playbooks.d/a/lib.ts
  $ cd "$WORK/going"
  > tend add a
  a: created /a
  a: added
