del reverts tend's own line, and keeps the matching lines that an admin has added.

  $ tend init -q --host h

A match that the admin appends stays.

  $ echo 'Port 22' >etc/conf
  $ playbook a 'await file.line("/etc/conf", "Port 1", { match: /^\s*Port / })'
  $ tend add -q a
  $ echo 'Port 8022' >>etc/conf
  $ tend del -q a
  $ cat etc/conf
  Port 22
  Port 8022

A match that the admin puts before tend's line stays.

  $ echo x >etc/conf
  $ playbook a 'await file.line("/etc/conf", "Allow deploy", { match: /^Allow/, which: "first" })'
  $ tend add -q a
  $ sed -i '1i Allow bob' etc/conf
  $ tend del -q a
  $ paste -sd, etc/conf
  Allow bob,x

If a sync has replaced the admin's line meanwhile, del restores it.

  $ echo x >etc/conf
  $ tend add -q a
  $ sed -i '1i Allow bob' etc/conf
  $ tend sync -q
  $ tend del -q a
  $ paste -sd, etc/conf
  Allow bob,x

With `which: "all"`, del restores both the original line and the admin's.

  $ echo 'Allow root' >etc/conf
  $ playbook a 'await file.line("/etc/conf", "Allow deploy", { match: /^Allow/, which: "all" })'
  $ tend add -q a
  $ echo 'Allow bob' >>etc/conf
  $ tend sync -q
  $ tend del -q a
  $ paste -sd, etc/conf
  Allow root,Allow bob

del uncomments the lines that tend commented out, but not one that the admin has changed since.

  $ printf '# a swap b\n1 swap\n2 swap\n' >etc/conf
  $ playbook a 'await file.line("/etc/conf", / swap/, { state: "commented" })'
  $ tend add -q a
  $ sed -i -e 1d -e 's/#2/#22/' -e '$a 3 swap' etc/conf
  $ tend sync -q
  $ tend del -q a
  $ paste -sd, etc/conf
  1 swap,#22 swap,3 swap

del finds tend's line even if the line that `after` matched is gone.

  $ printf '# auth\nx\n' >etc/conf
  $ playbook a 'await file.line("/etc/conf", "Allow deploy", { after: /^# auth/ })'
  $ tend add -q a
  $ sed -i 1d etc/conf
  $ tend del -q a
  $ paste -sd, etc/conf
  x
