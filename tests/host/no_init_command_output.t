A command's output is bounded, errors keep a small part of it, and a command outlives tend.

  $ /opt/tend init -q

Output up to 32 MiB is whole.

  $ playbook a 'const { stdout } = await run(["head", "-c", "32M", "/dev/zero"]); log.warn(stdout.length)'
  $ tend add -q a
  a: warning: 33554432

A command that prints more goes on to its end. Its result can be spread or logged, and the other output read.

  $ playbook a 'const result = await run(["sh", "-c", "head -c 600M /dev/zero; printf end >&2"]);
  >   log.warn(JSON.stringify({ ...result }) + " " + Deno.inspect(result).includes("stdout"))'
  $ ulimit -d 3000000
  > tend sync -q
  a: warning: {"skipped":false,"changed":true,"ok":true,"code":0,"stderr":"end"} false

Reading the output that overflowed throws, for a query too.

  $ playbook a '(await query(["head", "-c", "33M", "/dev/zero"])).stdout'
  $ tend sync
  tend: a: ...head -c 33M /dev/zero printed over 32 MiB, so its stdout was not kept
    Have it print less, or write to a file.
  [1]
  $ playbook a '(await run(["sh", "-c", "head -c 33M /dev/zero >&2"])).stderr'
  $ tend sync 2>&1 | grep -c 'its stderr was not kept'
  1
  [1]

An error keeps the first line that names a cause and the last lines, however much lies between.

  $ playbook a 'await run(["sh", "-c", "seq 9; echo E: no room; seq 9000000; exit 1"])'
  $ exits_with 1 tend sync 2>&1 | tail -n +2 | xargs
  4 5 6 7 8 9 E: no room 1 2 3 4 [...] 8999986 ... 9000000

Neither one long line nor a playbook that throws a whole output fills the state.

  $ playbook a 'await run(["sh", "-c", "head -c 9M /dev/zero | tr -c x x; exit 1"])'
  $ exits_with 1 tend sync 2>/dev/null
  $ playbook a 'throw new Error((await query(["seq", "900000"])).stdout)'
  $ exits_with 1 tend sync 2>/dev/null
  $ find /var/lib/tend -size +50k

Of a script that prints without end, the first 4 MiB and the last lines are logged. Its calls still work.

  $ playbook a ''
  $ script_playbook s 'head -c 50M /dev/zero; echo; echo "last $(config v default)"'
  $ tend add s | grep -a -e MiB -e last
  s: [... over 4 MiB of output, which ends with:]
  s: last default
  $ tend del -q s

A command goes on after tend is killed, even at once, and however much it prints. Nothing stays behind.

  $ playbook a 'await run(["sh", "-ec", "kill -9 $PPID; sleep 0.3; seq 900000; seq 900000 >&2; >/tmp/end"])'
  $ { tend sync; } 2>/dev/null
  [137]
  $ eventually test -e /tmp/end
  $ eventually exits_with 1 pgrep -x cat

A command gets no second copy of a pipe, and a missing program is still told from a failing one.

  $ playbook a 'const pipes = (await run(["ls", "-l", "/proc/self/fd"])).stdout.match(/pipe:.*/g);
  >   assert(new Set(pipes).size === pipes.length, "a pipe has leaked");
  >   await run(["/no/such/program"])'
  $ tend sync -q
  tend: a: /etc/tend/playbooks.d/a/playbook.ts:4: /no/such/program failed with exit code 127
    Failed to spawn '/no/such/program': No such file or directory (os error 2)
  [1]

A script's command outlives tend too, once the script has run for a moment. The script ends at its next call.

  $ playbook a ''
  $ script_playbook s 'until pgrep -P $PPID -x sh >/dev/null; do sleep 0.1; done
  >   kill -9 $PPID; sleep 0.3; seq 900000 && touch /tmp/printed; config v default; touch /tmp/went-on'
  $ { tend add s; } 2>/dev/null
  [137]
  $ eventually test -e /tmp/printed
  $ eventually exits_with 1 pgrep -f 'bridg[e]'
  $ test ! -e /tmp/went-on
