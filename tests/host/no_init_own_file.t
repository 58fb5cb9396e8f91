A playbook that replaces tend's own file has to leave one that starts.

  $ /opt/tend init -q
  $ put /etc/tend/playbooks.d/up/share/tend </dev/null
  $ playbook up 'await file.copy("/usr/local/bin/tend", "tend", { mode: "0755" })'

An empty file exits with 0, but is no tend.

  $ tend add -q up
  tend: up: the new /usr/local/bin/tend does not start as tend
    It printed nothing, and exited with 0.
    Check that it is a whole, executable build for this system.
  [1]
  $ cmp /opt/tend /usr/local/bin/tend

A cut file is refused, although the cache has the runtime that it lacks. That holds also when another copy runs.

  $ head -c 3000000 /opt/tend >/etc/tend/playbooks.d/up/share/tend
  $ /opt/tend add -q up 2>&1 | grep -e '^tend' -e unpack
  tend: up: the new /usr/local/bin/tend does not start as tend
    tend: cannot unpack /usr/local/bin/tend into /var/cache/tend/trial
  [1]
  $ cmp /opt/tend /usr/local/bin/tend

So is a link that leads nowhere.

  $ playbook up 'await run(["ln", "-sf", "/opt/none", "/usr/local/bin/tend"])'
  $ tend add -q up
  up: warning: /usr/local/bin/tend did not start after the rollback, so the running tend has taken its place
  tend: up: the new /usr/local/bin/tend does not start as tend
    Failed to spawn '/usr/local/bin/tend': No such file or directory (os error 2)
    Check that it is a whole, executable build for this system.
  [1]

A rollback does not revert a command, so the running build was put there, byte for byte.

  $ cmp /opt/tend /usr/local/bin/tend

That works for tend.js too, when its file is overwritten in place by a playbook that then fails.

  $ ln -s /srv/deno /usr/local/bin/deno
  $ install /srv/dist/tend.js /usr/local/bin/tend
  $ playbook up 'await run(["truncate", "-s", "9", "/usr/local/bin/tend"]); throw new Error("oops")'
  $ tend add -q up
  up: warning: /usr/local/bin/tend did not start after the rollback, so the running tend has taken its place
  tend: up: /etc/tend/playbooks.d/up/playbook.ts:2: oops
  [1]
  $ cmp /srv/dist/tend.js /usr/local/bin/tend

A removal is rolled back.

  $ playbook up 'await file.remove("/usr/local/bin/tend")'
  $ tend add -q up
  tend: up: this would leave no tend at /usr/local/bin/tend
    To remove it, do so by hand, or run the playbook with another installed copy of tend.
  [1]
  $ cmp /srv/dist/tend.js /usr/local/bin/tend

It is allowed if tend runs from the other installed copy.

  $ install /opt/tend /usr/bin/tend
  $ /usr/bin/tend add -q up
  $ /usr/bin/tend del -q up
  $ rm /usr/bin/tend

A build that starts is accepted. The trial leaves the cache as it was.

  $ install /opt/tend /usr/local/bin/tend
  $ cp /srv/dist/tend.js /etc/tend/playbooks.d/up/share/tend
  $ playbook up 'await file.copy("/usr/local/bin/tend", "tend", { mode: "0755" })'
  $ ls -A /var/cache/tend >/tmp/before
  $ tend add -q up
  $ cmp /srv/dist/tend.js /usr/local/bin/tend
  $ tend del -q up
  $ cmp /opt/tend /usr/local/bin/tend
  $ ls -A /var/cache/tend | diff /tmp/before -

A file that has not changed is not tried.

  $ playbook a 'await run(["true"])'
  $ strace -f --quiet=all -e trace=execve -e signal=none tend add -q a 2>&1 | grep -e --version
  [1]
