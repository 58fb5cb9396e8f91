A key takes its value from the last layer that sets it.

  $ tend init -q --host h
  $ playbook a 'log.info(config("a.k"))'

Each of these files overrides those before it. The value that it sets is its own name.

  $ for layer in \
  >   playbooks.d/a/etc/defaults playbooks.d/a/etc/os.d/linux \
  >   defaults os.d/linux os.d/linux-debian os.d/linux-debian-12 \
  >   playbooks.d/a/etc/hosts.d/h hosts.d/h
  > do
  >   echo "a.k=$layer" | put "etc/tend/$layer"
  >   tend var a.k
  > done
  playbooks.d/a/etc/defaults
  playbooks.d/a/etc/os.d/linux
  defaults
  os.d/linux
  os.d/linux-debian
  os.d/linux-debian-12
  playbooks.d/a/etc/hosts.d/h
  hosts.d/h

The last --set overrides every file.

  $ tend var a.k --set a.k=first --set 'a.k=x=y'
  x=y

--host and --os select the layers of another host.

  $ tend var a.k --host other --os freebsd
  defaults
  $ tend var fs.etcdir --os freebsd-14
  /usr/local/etc

--explain lists every layer and marks the one that wins. sed removes the padding of the columns.

  $ tend var --explain -p a a.k | sed 's/\([^ ]\)  */\1 /g'
    built-in (not set)
    $ROOT/etc/tend/playbooks.d/a/etc/defaults:1 a.k=playbooks.d/a/etc/defaults
    $ROOT/etc/tend/playbooks.d/a/etc/os.d/linux:1 a.k=playbooks.d/a/etc/os.d/linux
    $ROOT/etc/tend/playbooks.d/a/etc/os.d/linux-debian (no file)
    $ROOT/etc/tend/playbooks.d/a/etc/os.d/linux-debian-12 (no file)
    $ROOT/etc/tend/defaults:1 a.k=defaults
    $ROOT/etc/tend/os.d/linux:1 a.k=os.d/linux
    $ROOT/etc/tend/os.d/linux-debian:1 a.k=os.d/linux-debian
    $ROOT/etc/tend/os.d/linux-debian-12:1 a.k=os.d/linux-debian-12
    $ROOT/etc/tend/playbooks.d/a/etc/hosts.d/h:1 a.k=playbooks.d/a/etc/hosts.d/h
  * $ROOT/etc/tend/hosts.d/h:1 a.k=hosts.d/h
    --set (not set)

--json gives the value with its source.

  $ tend var a.k --json
  {
    "ok": true,
    "changed": false,
    "key": "a.k",
    "value": "hosts.d/h",
    "source": "$ROOT/etc/tend/hosts.d/h:1",
    "events": [],
    "errors": []
  }
