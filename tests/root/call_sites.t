tend reports the right line of the playbook for a call.

  $ tend init -q --host h
  $ playbook a 'await file.write("/etc/a", "1"); await file.write("/etc/b", config("v", "2"))'
  $ tend add -q a

The call moves from line 2 to line 3. After an undo and another sync, `tend why` gives the new line.

  $ sed -i -e '1i // A new first line.' -e 's/"v", "2"/"v", "3"/' etc/tend/playbooks.d/a/playbook.ts
  $ tend sync -q
  $ tend undo -q
  $ tend resume -q
  $ tend sync -q
  $ tend why /etc/a | grep -o 'playbook.ts:.*'
  playbook.ts:3

An error in a call that is made through a built-in function has the line of the playbook.
This call fails because `map` passes the index where `file.dir` expects its options.

  $ playbook b 'await ["/etc/c"].map(file.dir)[0]'
  $ tend add b 2>&1 | grep -o 'playbook.ts:[0-9]*'
  playbook.ts:2
  [1]
