Small slips are caught, and harm nothing.

A key that is nearly a known one gets a warning, also before its bundled playbook is in the tree.

  $ tend init -q --host h; tend var -q ssh.prot 22; tend add -q motd --set motd.txet=1 --set motd.text=1 --set other.key=1
  warning: ssh.prot was not set anywhere before. Did you mean "ssh.port"?
  warning: motd.txet was not set anywhere before. Did you mean "motd.text"?

A key belongs to the playbook with the longest name that it starts with.

  $ playbook web ''; playbook web.proxy ''; echo web.proxy.port=81 | put etc/tend/playbooks.d/web.proxy/etc/defaults; tend var web.proxy.port
  81

The text "no" does not pass for true.

  $ playbook a 'await file.write("/etc/a", "", { replaceLink: "no" })'; tend add a
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:2: replaceLink cannot be "no"
    Give true or false. For a key, use config.bool.
  [1]

A bad path for the metrics leaves the file that works.

  $ tend var -q tend.textfile /tend.prom; tend sync -q; tend sync -v --set tend.textfile=other 2>&1 | grep -c 'not written'; ls *.prom
  1
  tend.prom

A link that leads to itself can be corrected.

  $ playbook a 'await file.link("/etc/app", config("to"))'; tend add -q a --set to=app; tend sync --set to=v1
  a: linked /etc/app to v1, was a link to app

A buffer that a playbook fills again is read again.

  $ playbook a 'const b = process.getBuiltinModule("node:buffer").Buffer.from("1"); await file.write("/etc/a", b); b.write(config("v", "1")); await file.write("/etc/b", b)'
  > tend sync -q; tend sync --set v=2
  a: updated /etc/b

A declaration's line is right after an undo, and through a built-in function.

  $ sed -i -e 1i// -e 's/"v", "1"/"v", "3"/' etc/tend/playbooks.d/a/playbook.ts; tend sync -q; tend undo -q; tend resume -q; tend sync -q
  > tend why /etc/a | grep -o 'playbook.ts:.*'
  playbook.ts:3
  $ playbook b 'await ["/etc/c"].map(file.dir)[0]'; tend add b 2>&1 | grep -o 'playbook.ts:[0-9]*'
  playbook.ts:2

A script with a secret in it is for its owner alone.

  $ echo hunter22 | tend secret set -q db.pw; playbook b 'await file.tree("/etc/d", "d")'; cd etc/tend/playbooks.d/b
  > echo '${db.pw}' | put share/d/run.tmpl; echo >share/d/open; chmod +x share/d/*; tend add -q b; cd "$ROOT/etc/d"; stat -c '%a %n' *
  warning: keys.d/admins has no key, so the secrets of hosts/h are lost with the hosts that can read them
  755 open
  700 run
