`tend pkg` and `tend svc` check their arguments, and run nothing under --root.

  $ tend init -q

An install is skipped, and a service counts as not found.

  $ tend pkg install git
  (pkg): skipped: install package git
  $ tend svc running sshd
  skipped: look at service sshd
  sshd  not found
  [1]

An unknown action and a missing name are usage errors.

  $ tend pkg instal git
  tend: pkg cannot "instal"
    Did you mean "install"? It can: install, remove, upgrade, installed.
  [2]
  $ tend svc start
  tend: a name is missing
    Usage: tend svc start NAME...
  [2]
