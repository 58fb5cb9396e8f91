A state in format 2 opens whole, with edits, a command's undo, a release, a directive and secrets.

tests/fixtures/state-2-parts is frozen: a later format migrates it, and this test stays as it is.

  $ printf 'one\n[s]\nk=pw-in-the-vault\ntwo\n' >/etc/e; printf '# BEGIN tend: b\ntext\n# END tend: b\n' >/etc/made
  $ echo 1 | put /opt/app/releases/1/f; ln -s releases/1 /opt/app/current; echo 'throw 1' | put /etc/tend/directives.d/01.ts
  $ put /etc/tend/registry.d/old </dev/null; cp -R /srv/fixtures/state-2-parts /var/lib/tend; chmod -R go= /var/lib/tend
  $ /opt/tend sync; cat /etc/e; wc -c </etc/undone; ls /etc/made /opt/app
  a: removed /opt/app/current, a link to releases/1
  a: removed release /opt/app/releases/1
  a: removed /opt/app/releases
  a: removed /opt/app
  a: ran sh -c 'echo "$0" >/etc/undone' (secret)
  a: removed from /etc/made: 3 lines, from # BEGIN tend: b
  a: removed /etc/made
  a: changed in /etc/e: 1 line
  a: removed from /etc/e: two
  a: deleted
  one
  [s]
  k=old
  33
  ls: cannot access '/etc/made': No such file or directory
  ls: cannot access '/opt/app': No such file or directory
  [2]
  $ /opt/tend status | grep -o '01: done'
  01: done
