pkg on real apt takes back what it installed, and nothing else.

Each t-* package has one file, /etc/NAME.conf. t-plugin needs t-app, which needs t-lib.

  $ /opt/tend init -q; echo "dpkg-query -Wf '\${db:Status-Abbrev}\${Package} \${Version}\n' 't-*' 2>&1 | grep '^[ir]'; true" >/tmp/state
  $ playbook a 'await pkg.install("t-app"); log.info(`version ${await pkg.installed("t-app")}`)'
  $ playbook b 'await pkg.install("app")'; tend var -q pkg.app t-app
  $ tend add a b
  a: installed package t-app (with t-lib)
  a: version 1
  a: added
  b: added

With nothing missing, no apt program runs.

  $ for p in apt-get apt-mark dpkg dpkg-query; do printf '#!/bin/sh\nexit 9\n' >/usr/local/bin/$p; chmod +x /usr/local/bin/$p; done
  $ tend sync; rm /usr/local/bin/apt-* /usr/local/bin/dpkg*

A package goes with the last playbook that wants it. Its configuration stays, since purge.NAME is not set.

  $ tend del a; tend del b; sh /tmp/state
  a: deleted
  b: removed package t-app (with t-lib)
  b: deleted
  rc t-app 1
  rc t-lib 2

What is left of a removed package does not count as installed. One that others have come to need is kept.

  $ tend add -q b && apt-get install -qqy t-plugin >/dev/null 2>&1; tend del b
  b: kept t-app: t-plugin would go with it
  b: deleted

Nothing goes that was not named.

  $ playbook a 'await pkg.remove("t-app")'; tend add a
  tend: a: /etc/tend/playbooks.d/a/playbook.ts:2: removing t-app would also remove t-plugin
    Name those in the same call if they should go.
  [1]
  $ playbook a 'await pkg.install("t-rival")'; tend add a 2>&1 | grep -e tend: -e ^..E:
  tend: a: /etc/tend/playbooks.d/a/playbook.ts:2: apt-get install --no-remove t-rival failed with exit code 100
    E: Packages need to be removed but remove is disabled.
  $ sh /tmp/state
  ii t-app 1
  ii t-lib 2
  ii t-plugin 1

What a playbook removed comes back.

  $ playbook a 'await pkg.remove("t-plugin", "t-app")'; tend add a; tend del a
  a: removed package t-plugin
  a: removed package t-app
  a: added
  a: installed package t-app
  a: installed package t-plugin
  a: deleted

A declared dependency is marked as wanted for as long as it is declared.

  $ playbook a 'await pkg.install("t-lib")'; tend add a; apt-mark showmanual t-lib; tend del a; apt-mark showauto t-lib
  a: marked package t-lib as wanted
  a: added
  t-lib
  a: marked package t-lib as a dependency
  a: deleted
  t-lib

A provider satisfies a virtual name. A purge saves the edited file first.

  $ tend var -q purge.t-virtual yes; playbook a 'await pkg.install("t-virtual")'; tend add a; tend sync
  a: installed package t-provider
  a: added
  $ echo edited >/etc/t-provider.conf; tend del a; ls /etc/t-provider.conf; tar -xOf /var/lib/tend/saved/*.tar
  a: removed package t-provider (configuration saved as /var/lib/tend/saved/...-t-virtual.tar)
  a: deleted
  ls: cannot access '/etc/t-provider.conf': No such file or directory
  edited

A name is never an option or a pattern.

  $ for name in --purge 't-*' t-app- t-riva. t-riv.l nonesuch; do playbook a "await pkg.install('$name')"; tend add a 2>&1 | head -n 1; done
  tend: a: /etc/tend/playbooks.d/a/playbook.ts:2: "--purge" is not a Debian package name
  tend: a: /etc/tend/playbooks.d/a/playbook.ts:2: "t-*" is not a Debian package name
  tend: a: /etc/tend/playbooks.d/a/playbook.ts:2: "t-app-" is not a Debian package name
  tend: a: /etc/tend/playbooks.d/a/playbook.ts:2: "t-riva." is not a Debian package name
  tend: a: /etc/tend/playbooks.d/a/playbook.ts:2: apt-get install --no-remove t-riv.l failed with exit code 100
  tend: a: /etc/tend/playbooks.d/a/playbook.ts:2: apt-get install --no-remove nonesuch failed with exit code 100

After a failure the package stays, also through a sync, and del takes it back.

  $ playbook a 'await pkg.install("t-provider"); throw new Error("oops")'; tend add a; tend sync; tend del a
  a: installed package t-provider
  a: kept t-provider: to take that back, run: tend del a
  tend: a: /etc/tend/playbooks.d/a/playbook.ts:2: oops
  a: removed package t-provider
  a: deleted

upgrade reports a change once. A name of the base system upgrades nothing.

  $ apt-get install -qqy --allow-downgrades t-lib=1 >/dev/null 2>&1; tend var -q pkg.base ''
  $ playbook a 'await pkg.install("base"); await pkg.upgrade("base")'; tend add a
  a: added
  $ playbook a 'await pkg.upgrade("t-lib")'; tend sync; tend sync; sh /tmp/state
  a: upgraded package t-lib
  ii t-app 1
  ii t-lib 2
  ii t-plugin 1
  rc t-provider 1
