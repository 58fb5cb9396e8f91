tend knows which playbook a key belongs to, and warns about misspelt keys.

  $ tend init -q --host h

A key that is close to one of a bundled playbook gets a warning, even before that playbook is in the tree.

  $ tend var -q ssh.prot 22
  warning: ssh.prot was not set anywhere before. Did you mean "ssh.port"?

With --set, only the misspelt key gets a warning. A known key and an unrelated one do not.

  $ tend add -q motd --set motd.txet=1 --set motd.text=1 --set other.key=1
  warning: motd.txet was not set anywhere before. Did you mean "motd.text"?

A key belongs to the playbook with the longest name that it starts with.

  $ playbook web ''
  $ playbook web.proxy ''
  $ echo web.proxy.port=81 | put etc/tend/playbooks.d/web.proxy/etc/defaults
  $ tend var web.proxy.port
  81
