Several playbooks and the admin can edit the same file.

  $ tend init -q --host h
  $ printf '# hosts\n#10.0.0.1 db\n127.0.0.1 localhost' >etc/hosts
  $ playbook a 'await file.line("/etc/hosts", "10.0.0.1 db"); await file.line("/etc/hosts", "* [a-z]+ $& *")'
  $ playbook b 'await file.block("/etc/hosts", "lab", config("lab", "10.0.0.2 web\n10.0.0.3 mail\n"))'

A dry run shows an edit as a diff.

  $ tend add -n b
  b: would add to /etc/hosts: 4 lines, from # BEGIN tend: lab (new declaration)
  --- /etc/hosts
  +++ /etc/hosts
  @@ -1,3 +1,7 @@
   # hosts
   #10.0.0.1 db
  -127.0.0.1 localhost
  \ No newline at end of file
  +127.0.0.1 localhost
  +# BEGIN tend: lab
  +10.0.0.2 web
  +10.0.0.3 mail
  +# END tend: lab
  b: would be added
  This was a preview: nothing was changed.

Lines and blocks are appended once, and a line is plain text even if it looks like a pattern.

  $ tend add a b
  a: added to /etc/hosts: 10.0.0.1 db
  a: added to /etc/hosts: * [a-z]+ $& *
  a: added
  b: added to /etc/hosts: 4 lines, from # BEGIN tend: lab
  b: added
  $ tend sync
  $ cat etc/hosts
  # hosts
  #10.0.0.1 db
  127.0.0.1 localhost
  10.0.0.1 db
  * [a-z]+ $& *
  # BEGIN tend: lab
  10.0.0.2 web
  10.0.0.3 mail
  # END tend: lab

The admin adds two lines, and changes one inside the block.

  $ sed -i '1i 10.9.9.9 mine' etc/hosts
  $ echo '10.8.8.8 mine too' >>etc/hosts
  $ sed -i 's/mail/smtp/' etc/hosts

del reverts only the playbook's own lines, wherever they are now.

  $ tend del a
  a: removed from /etc/hosts: * [a-z]+ $& *
  a: removed from /etc/hosts: 10.0.0.1 db
  a: deleted

sync saves the hand edit inside the block, and fixes it.

  $ tend sync
  b: changed in /etc/hosts: 10.0.0.3 mail
    it was: 10.0.0.3 smtp
    the old file is saved as $ROOT/var/lib/tend/saved/...-hosts
  $ grep -l smtp var/lib/tend/saved/* | wc -l
  1

`tend why` describes both the file and the block.

  $ tend why /etc/hosts | grep -v since
  /etc/hosts
    playbook  b, in its sync, at $ROOT/etc/tend/playbooks.d/b/playbook.ts:2
    original  a file, mode 0644, owner ...
    now       as tend found it
  /etc/hosts block:lab
    playbook  b, in its sync, at $ROOT/etc/tend/playbooks.d/b/playbook.ts:2
    original  no such line
    now       as tend left it

After the last del, the admin's lines are still there.

  $ tend del b
  b: removed from /etc/hosts: 4 lines, from # BEGIN tend: lab
  b: deleted
  $ cat etc/hosts
  10.9.9.9 mine
  # hosts
  #10.0.0.1 db
  127.0.0.1 localhost
  10.8.8.8 mine too
