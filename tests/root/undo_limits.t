`tend undo` does not break other playbooks, and does not skip over a killed run.

Playbook a is put in the registry by hand and then added. Afterwards, b declares the same file.

  $ tend init -q --host h
  $ playbook a 'await file.write("/etc/x", "")'
  $ playbook b 'if (config("b", "")) await file.write("/etc/x", "")'
  $ tend add -q b
  $ echo 'a # by hand' >>etc/tend/registry.d/h
  $ tend add -q a
  $ tend sync -q --set b=1

undo refuses to revert the add while b requires a.

  $ echo 'export const requires = ["a"]' >>etc/tend/playbooks.d/b/playbook.ts
  $ tend sync -q --set b=1
  $ tend undo
  tend: run 2 added a, which b now requires
    Use: tend del b a
  [1]

Without the requirement, undo keeps the file that b declares and the registry line that add did not write.

  $ sed -i '$d' etc/tend/playbooks.d/b/playbook.ts
  $ tend sync -q --set b=1
  $ tend undo
  run 2: tend add a, at ...
  paused syncs until `tend resume`
  a: kept /etc/x: b has declared it since
  a: deleted
  $ cat etc/tend/registry.d/h
  b
  a # by hand
  $ tend resume -q

A sync is killed after it has changed a file. The braces hide the shell's own report of the kill.

  $ playbook a <<'END'
  > export async function sync({ config, file }) {
  >   await file.write("/etc/y", config("y", "1"));
  >   if (config("y", "")) Deno.kill(Deno.pid, "SIGKILL");
  > }
  > END
  $ tend sync -q
  $ { tend sync -q --set y=2; } 2>/dev/null
  [137]

diff and why show the unfinished run.

  $ tend diff
  a: warning: an earlier run left changes half made, which go back first
  a: would roll back: restore /etc/y
  This was a preview: nothing was changed.
  [3]
  $ tend why /etc/y | tail -n 1
    now       in a run that has not ended; see `tend status`

A pause does not hide it: the paused sync fails.

  $ tend pause -q --reason first
  $ tend pause -q
  warning: this replaces the pause since ...: first
  $ tend sync
  tend: an earlier run is half done, and tend is paused since ...
    See `tend status`. To let a sync repair it, run: tend resume
  [1]
  $ tend resume -q

undo rolls the killed run back and stops there. The history lists both.

  $ tend undo
  a: warning: an earlier run left changes half made, which go back first
  a: rolled back: restored /etc/y
  tend: the last run, tend sync, failed and has left nothing to revert
    To revert run 4, tend sync, run: tend undo 4
  [1]
  $ tend history | tail -n 2
  5  ...  sync   failed
  6  ...  undo   failed, 1 rolled back

A run that only edited the registry can be undone too.

  $ tend resume -q
  $ mkdir -p etc/tend/roles.d/empty
  $ tend add -q @empty
  $ tend undo -q
  $ grep -c @empty etc/tend/registry.d/h
  0
  [1]
