The apt back end handles what only apt has, beyond the contract of all package managers.

  $ /opt/tend init -q
  $ playbook a 'await pkg.install("t-app")'
  $ tend add -q a

With nothing missing, a sync runs none of apt's programs. Here each of them would fail.

  $ for program in apt-get apt-mark dpkg dpkg-query; do
  >   printf '#!/bin/sh\nexit 9\n' | install /dev/stdin /usr/local/bin/$program
  > done
  $ tend sync
  $ rm /usr/local/bin/apt-* /usr/local/bin/dpkg*

A removed package's configuration stays, since purge.NAME is not set.

  $ tend del a
  a: removed package t-app (with t-lib)
  a: deleted
  $ dpkg-query -Wf '${db:Status-Abbrev}${Package} ${Version}\n' 't-*' | grep '^[ir]'
  rc t-app 1
  rc t-lib 2

What is left of a removed package does not count as installed.

  $ tend add a
  a: installed package t-app (with t-lib)
  a: added

A package that is half installed does not count either.

  $ dpkg --unpack /srv/repo/t-app_1_all.deb >/dev/null
  $ tend pkg installed t-app
  t-app  not installed
  [1]
  $ tend sync
  a: installed package t-app
  $ tend del -q --keep a

After an interrupted dpkg, the error has the command that repairs it.

  $ touch /var/lib/dpkg/updates/0001
  $ tend pkg install t-plugin 2>&1 | grep -o 'dpkg --configure -a'
  dpkg --configure -a
  [1]
  $ rm /var/lib/dpkg/updates/0001

A hook that fails after the installation is shown, and what was installed is recorded, so del removes it.

  $ echo 'DPkg::Post-Invoke { "echo who are you; false"; };' >/etc/apt/apt.conf.d/hook
  $ playbook a 'await pkg.install("t-plugin")'
  $ tend add a 2>&1 | grep -e ^a: -e '^  who'
  a: installed package t-plugin
  a: kept t-plugin: to revert that, run: tend del a
    who are you
  [1]
  $ rm /etc/apt/apt.conf.d/hook
  $ tend sync
  $ tend del a
  a: removed package t-plugin
  a: deleted

tend checks the result even when apt-get exits with 0.

  $ ln -s /bin/true /usr/local/bin/apt-get
  $ tend pkg install t-plugin
  tend: the package manager succeeded, but t-plugin is residue
  [1]
  $ tend pkg remove t-app
  tend: the package manager succeeded, but has kept t-app
  [1]
  $ rm /usr/local/bin/apt-get

A purge saves the edited configuration first.

  $ tend var -q purge.t-virtual yes
  $ playbook a 'await pkg.install("t-virtual")'
  $ tend add -q a
  $ echo edited >/etc/t-provider.conf
  $ tend del a
  a: removed package t-provider (configuration saved as /var/lib/tend/saved/...-t-virtual.tar)
  a: deleted
  $ ls /etc/t-provider.conf
  ls: cannot access '/etc/t-provider.conf': No such file or directory
  [2]
  $ tar -xOf /var/lib/tend/saved/*.tar
  edited

apt reads a final dash as "remove", and an unknown name with a dot as a pattern. tend lets it do neither.

  $ tend pkg install t-app- 2>&1 | sed -n 1p
  tend: "t-app-" is not a Debian package name
  [1]
  $ tend pkg install t-riva. 2>&1 | sed -n 1p
  tend: "t-riva." is not a Debian package name
  [1]
  $ tend pkg install t-provid.r 2>&1 | sed -n 1p
  tend: apt-get install t-provid.r -s failed with exit code 100
  [1]

A name that is mapped to no package belongs to the base system, and upgrading it upgrades nothing else.

  $ dpkg -i /srv/repo/t-lib_1_all.deb >/dev/null 2>&1
  $ tend var -q pkg.base ''
  $ tend pkg install base
  nothing to change
  $ tend pkg upgrade base
  nothing to change
  $ tend pkg installed base t-lib
  base   base
  t-lib  1

`tend pkg` can overrule a playbook, with a warning, until the next sync.

  $ playbook a 'await pkg.install("t-app")'
  $ tend add -q a
  $ tend pkg remove -n t-app
  (pkg): would remove package t-app (new declaration)
  warning: t-app is declared by a, whose sync or del may change it
  This was a preview: nothing was changed.
  $ tend pkg remove t-app
  (pkg): removed package t-app
  warning: t-app is declared by a, whose sync or del may change it
  $ tend sync
  a: installed package t-app
  $ tend del a
  a: deleted
