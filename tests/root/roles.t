Roles, the fleet as a playbook sees it, and directives.

  $ cd etc; echo 'export default () => { throw new Error("too old") }' | put tend/directives.d/01-old.ts; tend init -q --host h; cd tend
  > printf 'p\nq # too\n' | put roles.d/web/playbooks; echo v=web | put roles.d/web/defaults; echo q | put roles.d/db/playbooks; echo v=db >roles.d/db/defaults; echo v=tree >>defaults
  > echo @web >registry.d/w1; printf '@db\r\n@web\r\n' >registry.d/w2; echo v=own >hosts.d/w1; playbook q ''
  > echo 'export const sync = ({ config, file, hosts, roles }) => file.write("/out", `${roles} ${config("v")} ${hosts("web").map((it) => it + "=" + config.for(it)("v"))}\n`)' | playbook p
  > tend add -n @web | grep -c 'be added'; tend add @web; tend add @db; tend sync -q; cat registry.d/h "$ROOT/out"; tend list | grep -v bundled; tend var --explain v | grep -v '(no'
  3
  @web: added
  p: created /out
  p: added
  q: added
  @db: added
  @web
  @db
  web,db db h=db,w1=own,w2=web
  p         added
  q         added
  @db       added    q
  @web      added    p, q
    $ROOT/etc/tend/defaults:14             v=tree
    $ROOT/etc/tend/roles.d/web/defaults:1  v=web
  * $ROOT/etc/tend/roles.d/db/defaults:1   v=db

A role takes with it only what nothing else wants.

  $ tend del q; tend del @web; tend undo -q; tend resume -q; tend sync; cat etc/tend/registry.d/h | paste -s; tend del @web @db; tend del @db
  tend: q comes with the role @web
    Take it out of that, or run: tend del @web
  p: removed /out
  p: deleted
  @web: deleted
  p: updated /out
  @db	@web
  q: deleted
  p: removed /out
  p: deleted
  @web: deleted
  @db: deleted
  tend: this host does not have the role @db
    See `tend list`.
  [1]
  $ tend add @wbe; echo @web >etc/tend/registry.d/h; tend sync -q; mv etc/tend/roles.d/web web; tend sync; mv web etc/tend/roles.d; ls out
  tend: there is no role "wbe" in $ROOT/etc/tend/roles.d
    Did you mean "db"? A role is a directory there, with the files playbooks and defaults.
  tend: there is no role "web" in $ROOT/etc/tend/roles.d
    Did you mean "db"? If it is gone for good, take @web out of $ROOT/etc/tend/registry.d/h.
  out

A list under another name is not an empty one.

  $ cd etc/tend/roles.d/web; mv playbooks playbook; tend sync; mv playbook playbooks
  tend: $ROOT/etc/tend/roles.d/web/playbooks is missing
    If the role has none, leave that empty.

A renamed host keeps its roles.

  $ tend init -q --host new; cat etc/tend/registry.d/new
  @web

A directive runs once, unless it is older than the host. One that fails is rolled back, and waits for a change to its file.

  $ cd etc/tend/directives.d; echo 'export default ({ file }) => file.write("/once", "")' >02-new.ts
  > echo 'export default async ({ file }) => { await file.write("/half", ""); throw new Error("broken") }' >03-bad.ts; tend diff 2>&1 | grep -c 'would create'
  > echo 'export default () => Deno.kill(Deno.pid, "SIGKILL")' >04-reboot.ts
  > (tend sync -q; true) 2>&1 | grep -v Killed; rm "$ROOT/once"; tend sync -q; tend status | grep ^directive; ls "$ROOT"
  2
  tend: (directive 03-bad): $ROOT/etc/tend/directives.d/03-bad.ts:1: broken
  directive       02-new: done, ...
  directive       03-bad: failed, ...: $ROOT/etc/tend/directives.d/03-bad.ts:1: broken
  directive       04-reboot: cut short, ...
  etc
  out
  var
  $ echo 'export default () => {}' >etc/tend/directives.d/03-bad.ts; tend sync; echo 'export function run() {}' >etc/tend/directives.d/05.ts; tend check
  (directive 03-bad): done
  tend: $ROOT/etc/tend/directives.d/05.ts has no default export
    Write: export default async function (host: Host) {}
  checked 2 playbooks, 4 config files, 4 hosts: 1 error
  [1]
