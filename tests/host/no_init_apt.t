What only apt has, beyond the contract of all package managers.

  $ /opt/tend init -q; echo "dpkg-query -Wf '\${db:Status-Abbrev}\${Package} \${Version}\n' 't-*' 2>&1 | grep '^[ir]'; true" >/tmp/state
  $ playbook a 'await pkg.install("t-app")'; tend add -q a

With nothing missing, no program runs at all.

  $ for p in apt-get apt-mark dpkg dpkg-query; do printf '#!/bin/sh\nexit 9\n' >/usr/local/bin/$p; chmod +x /usr/local/bin/$p; done
  $ tend sync; rm /usr/local/bin/apt-* /usr/local/bin/dpkg*

Configuration stays, since purge.NAME is not set. What is left of a removed package does not count as installed.

  $ tend del a; sh /tmp/state; tend add a
  a: removed package t-app (with t-lib)
  a: deleted
  rc t-app 1
  rc t-lib 2
  a: installed package t-app (with t-lib)
  a: added

Nor does one that is half installed.

  $ dpkg --unpack /srv/repo/t-app_1_all.deb >/dev/null; tend pkg installed t-app; tend sync; tend del -q --keep a
  t-app  not installed
  a: installed package t-app

After an interrupted dpkg, the error has the command that repairs it.

  $ touch /var/lib/dpkg/updates/0001; tend pkg install t-plugin 2>&1 | grep -o 'dpkg --configure -a'; rm /var/lib/dpkg/updates/0001
  dpkg --configure -a

A hook that fails afterwards is shown, and what was installed is on record.

  $ echo 'DPkg::Post-Invoke { "echo who are you; false"; };' >/etc/apt/apt.conf.d/hook
  $ playbook a 'await pkg.install("t-plugin")'; tend add a 2>&1 | grep -e ^a: -e '^  who'; rm /etc/apt/apt.conf.d/hook; tend sync; tend del a
  a: installed package t-plugin
  a: kept t-plugin: to take that back, run: tend del a
    who are you
  a: removed package t-plugin
  a: deleted

An exit code of 0 proves nothing.

  $ ln -s /bin/true /usr/local/bin/apt-get; tend pkg install t-plugin; tend pkg remove t-app; rm /usr/local/bin/apt-get
  tend: the package manager succeeded, but t-plugin is residue
  tend: the package manager succeeded, but has kept t-app

A purge saves the edited file first.

  $ tend var -q purge.t-virtual yes; playbook a 'await pkg.install("t-virtual")'; tend add -q a
  $ echo edited >/etc/t-provider.conf; tend del a; ls /etc/t-provider.conf; tar -xOf /var/lib/tend/saved/*.tar
  a: removed package t-provider (configuration saved as /var/lib/tend/saved/...-t-virtual.tar)
  a: deleted
  ls: cannot access '/etc/t-provider.conf': No such file or directory
  edited

To apt, a final dash means "remove", and an unknown name with a dot is a pattern.

  $ for name in t-app- t-riva. t-provid.r; do tend pkg install $name 2>&1 | head -n 1; done
  tend: "t-app-" is not a Debian package name
  tend: "t-riva." is not a Debian package name
  tend: apt-get install t-provid.r -s failed with exit code 100

A name of the base system upgrades nothing.

  $ dpkg -i /srv/repo/t-lib_1_all.deb >/dev/null 2>&1; tend var -q pkg.base ''; tend pkg install base; tend pkg upgrade base; tend pkg installed base t-lib
  nothing to change
  nothing to change
  base   base
  t-lib  1

By hand, a playbook can be overruled until the next sync.

  $ playbook a 'await pkg.install("t-app")'; tend add -q a; tend pkg remove -n t-app; tend pkg remove t-app; tend sync; tend del a
  (pkg): would remove package t-app (new declaration)
  warning: t-app is declared by a, whose sync or del may change it
  This was a preview: nothing was changed.
  (pkg): removed package t-app
  warning: t-app is declared by a, whose sync or del may change it
  a: installed package t-app
  a: deleted
