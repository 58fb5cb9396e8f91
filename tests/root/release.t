Releases: unpacked whole, switched in one step, trimmed, and switched back.

  $ tend init -q --host h; echo one | put src/app/index; echo '#!/bin/sh' | put src/app/bin/run; chmod 4777 src/app/bin/run
  > ln -s index src/app/link; ln src/app/index src/app/twin; echo long | put "src/app/$(printf '%0120d' 0)"; tar -C src -czf app.tgz app
  > playbook a <<'END'
  > export async function sync({ config, release }) {
  >   await release("/srv/app", { id: config("id"), from: config("from", "/app.tgz"), strip: config.int("strip", 1), keep: config.int("keep", 2) });
  > }
  > export const verify = ({ assert, config }) => assert(config("id") !== "bad", "it does not answer");
  > END
  > tend var -q id 1; tend add -n a; tend add a; tend sync; diff -r src/app srv/app/current; stat -c '%a %F' srv/app/current/bin/run srv/app/current/link
  a: would create /srv/ (new declaration)
  a: would create /srv/app/ (new declaration)
  a: would create /srv/app/releases/ (new declaration)
  a: would create release /srv/app/releases/1 (new declaration)
  a: would link /srv/app/current to releases/1 (new declaration)
  a: skipped: verify
  a: would be added
  This was a preview: nothing was changed.
  a: created /srv/
  a: created /srv/app/
  a: created /srv/app/releases/
  a: created release /srv/app/releases/1
  a: linked /srv/app/current to releases/1
  a: added
  755 regular file
  777 symbolic link
  $ tend var -q id 2; tend sync -q --set from=/src/app --set strip=0; diff -r src/app srv/app/current; tend sync --set id=bad; ls srv/app/releases; readlink srv/app/current
  a: created release /srv/app/releases/bad
  a: linked /srv/app/current to releases/bad, was a link to releases/2
  a: rolled back: linked /srv/app/current to releases/2, was a link to releases/bad
  a: rolled back: removed release /srv/app/releases/bad
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:4: it does not answer
  1
  2
  releases/2

What others wrote in an old release is saved when it goes. undo brings the release back.

  $ echo upload | put srv/app/releases/1/up/load; tend sync --set id=3; ls srv/app/releases; grep -r . var/lib/tend/saved/*/ | sed 's/.*releases-1//'
  a: created release /srv/app/releases/3
  a: linked /srv/app/current to releases/3, was a link to releases/2
  a: removed release /srv/app/releases/1 (no longer declared; what others put in it is saved in $ROOT/var/lib/tend/saved/...-app-releases-1)
  2
  3
  /up/load:upload
  $ tend undo | tail -n +3; tend resume -q; cat srv/app/releases/1/up/load; readlink srv/app/current
  a: restored release /srv/app/releases/1
  a: linked /srv/app/current to releases/2, was a link to releases/3
  a: removed release /srv/app/releases/3
  upload
  releases/2

A release that cannot be saved whole stays.

  $ odd=srv/app/releases/1/$(printf 'caf\351'); touch "$odd"; tend sync --set id=2 --set keep=1 | grep -c 'kept.*not UTF-8'; rm "$odd"; tend undo -q; tend resume -q
  1

The release that was in use outlives newer ones.

  $ tend sync -q --set id=1; tend sync -q --set id=4; ls srv/app/releases; tend sync -q --set id=5 --set keep=1; ls srv/app/releases
  1
  4
  5
  $ tend del a; tend undo -q; cat srv/app/current/index; tend resume -q; tend del -q a; tend add -q motd; ls var/lib/tend/things; test ! -e srv
  a: removed /srv/app/current, a link to releases/5
  a: removed release /srv/app/releases/5
  a: removed /srv/app/releases
  a: removed /srv/app
  a: removed /srv
  a: deleted
  one

No member of an archive gets out, and a bad archive leaves nothing.

  $ mkdir bad outside; cd bad; echo x >f; ln -s /outside abs; ln -s ../../.. up; ln -s . dot; ln -s dot/.. chain; ln f hard; mkfifo pipe; truncate -s 1M sparse
  > t() { name=$1; shift; tar -Pcf ../$name.tar "$@"; }
  > t parent --transform 's,^,../../,' f; t absolute --transform 's,^,/outside/,' f; t through abs --transform 's,^f,abs/f,' f; t abs abs; t up up; t chain dot chain
  > t hard --transform 's,^f$,../secret,RS' f hard; t pipe pipe; t sparse -S sparse; t pax -S --format=pax sparse; t empty -T /dev/null; cd ..
  > head -c 200 app.tgz >short.tar; tar -C src -c app | head -c 2100 >cut.tar; seq 1000 >text.tar; printf 'PK\3\4' >zip.tar
  > for name in parent absolute through abs up chain hard pipe sparse pax empty short cut text zip none; do
  >   tend add a --set from=/$name.tar --set strip=0 2>&1 | sed -n 's/.*ts:2: \(cannot make a release from \)\?//p'; done; ls outside; test ! -e srv
  /parent.tar: its member ../../f would be outside it
  /absolute.tar: its member /outside/f would be outside it
  /through.tar: its member abs/f is below abs, which is no directory
  /abs.tar: its member abs is a symlink to /outside, which is outside it
  /up.tar: its member up is a symlink to ../../.., which is outside it
  /chain.tar: its member chain is a symlink to dot/.., which is outside it
  /hard.tar: its member ../secret would be outside it
  /pipe.tar: its member pipe is a device, a pipe or a socket
  /sparse.tar: it has a sparse file
  /pax.tar: it has a sparse file
  /empty.tar: it has nothing in it
  /short.tar: it is not a whole tar file: corrupt gzip stream does not have a matching checksum
  /cut.tar: it is not a whole tar file: Tar archive is truncated.
  /text.tar: it is not a whole tar file: Invalid tar number.
  /zip.tar: it is a zip file
  there is no file or directory /none.tar
  $ tend add a --set id=../x
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:2: a release's id cannot be "../x"
    Give a string of letters, digits, _, - and dots, such as "1.4.2".
  [1]
