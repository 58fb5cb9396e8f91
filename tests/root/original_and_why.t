`file.original` and `tend why` see through edits, and through spaces in paths.

  $ tend init -q --host h
  $ printf 'a=1\n[s]\nk=old\n' >etc/conf

The original of an edited file has none of tend's edits, in the first run and in later ones.

  $ playbook a <<'END'
  > export async function sync({ file }) {
  >   await file.line("/etc/conf", "a=2", { match: /^a=/ });
  >   await file.ini("/etc/conf", "new", "k", "v");
  >   await file.block("/etc/conf", "b", "text");
  >   await file.write("/etc/copy", await file.original("/etc/conf"));
  >   await file.line("/etc/new", "line");
  >   console.log(await file.original("/etc/new"));
  > }
  > END
  $ tend add -q a
  undefined
  $ tend sync
  undefined
  $ cat etc/copy
  a=1
  [s]
  k=old

A path is not confused with another that goes on after a space.

  $ playbook b 'await file.line("/etc/my file", "x"); await file.write("/etc/my", "x")'
  $ tend add -q b
  $ tend why /etc/my | grep '^/'
  /etc/my
  $ tend why '/etc/my file' | grep '^/'
  /etc/my file
  /etc/my file line:...
