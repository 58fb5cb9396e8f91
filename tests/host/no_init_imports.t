As root, tend runs no module that another user can write to. Each module here leaves /tmp/ran if it runs.

  $ /opt/tend init -q
  $ for it in /etc/tend/data.d/lib.ts /srv/lib/open.ts /srv/lib/open.cjs /srv/shared/lib.ts; do
  >   echo 'Deno.writeTextFileSync("/tmp/ran", "");' | put "$it"
  > done
  $ chown nobody /etc/tend/data.d/lib.ts /srv/lib/open.* /srv/shared
  $ printf 'import "../../data.d/lib.ts";\nexport function sync() {}\n' | playbook a
  $ tend add a
  tend: a: /etc/tend/playbooks.d/a/playbook.ts: users other than root can write to /etc/tend/data.d/lib.ts, and so could run code as root
    If you trust what is there, run: chown -h root /etc/tend/data.d/lib.ts && chmod go-w /etc/tend/data.d/lib.ts
  [1]

It does not matter how the module is reached.

  $ echo 'export * from /* far */ "/srv/lib/open.ts";' >/etc/tend/playbooks.d/a/near.ts
  $ ln -s open.ts /srv/lib/link.ts
  $ for body in 'await import("./near.ts")' 'await import("/srv/lib/" + "open.ts")' \
  >   'await import("/srv/lib/link.ts")' 'await import("file:///srv/shared/lib.ts")' \
  >   'await import(`data:text/javascript,import "file:///srv/lib/open.ts"`)' \
  >   '(await import("node:module")).createRequire(import.meta.url)("/srv/lib/open.cjs")'; do
  >   playbook a "$body"
  >   exits_with 1 tend add a 2>&1 | grep -o 'can write to [^,]*'
  > done
  can write to /srv/lib/open.ts
  can write to /srv/lib/open.ts
  can write to /srv/lib/open.ts
  can write to /srv/shared
  can write to /srv/lib/open.ts
  can write to /srv/lib/open.cjs

The check covers `tend check`, dry runs, directives, and a script that is linked into data.d.

  $ printf 'import "/srv/lib/open.ts";\nexport function sync() {}\n' | playbook a
  $ exits_with 1 tend check 2>&1 | grep -o 'can write to [^,]*' | uniq
  can write to /srv/lib/open.ts
  $ exits_with 1 tend add --dry-run a 2>&1 | grep -o 'can write to [^,]*'
  can write to /srv/lib/open.ts
  $ echo 'import "/srv/lib/open.ts"; export default () => {};' | put /etc/tend/directives.d/once.ts
  $ exits_with 1 tend sync 2>&1 | grep -o 'can write to [^,]*'
  can write to /srv/lib/open.ts
  $ rm -r /etc/tend/directives.d
  $ echo 'touch /tmp/ran' >/etc/tend/data.d/playbook.bash
  $ chown nobody /etc/tend/data.d/playbook.bash
  $ ln -s ../data.d /etc/tend/playbooks.d/b
  $ exits_with 1 tend add b 2>&1 | grep -o 'can write to [^,]*'
  can write to /etc/tend/data.d/lib.ts
  $ rm /etc/tend/playbooks.d/b
  $ test ! -e /tmp/ran

Mere data may belong to a service, and a module that only root can change may be anywhere.

  $ echo '{ "port": 80 }' | put /etc/tend/data.d/app/state.json
  $ chown -R nobody /etc/tend/data.d/app
  $ echo 'export const name: string = "port";' >/srv/lib/closed.ts
  $ playbook a <<'END'
  > import state from "../../data.d/app/state.json" with { type: "json" };
  > import text from "../../data.d/lib.ts" with { type: "text" };
  > import { name } from "/srv/lib/closed.ts";
  > export const sync = ({ log }) => log.info(`${name} ${state.port} ${typeof text}`);
  > END
  $ tend add a
  a: port 80 string
  a: added

The advice names the symlink that leads to a shared directory, and never changes such a directory.

  $ ln -s /var/tmp /etc/tend/playbooks.d/a/scratch
  $ tend sync
  tend: users other than root can write to /var/tmp, and so could run code as root
    The symlink /etc/tend/playbooks.d/a/scratch leads there. Remove it, or point it to a place that only root can write to.
  [1]
  $ chown -h nobody /etc/tend/playbooks.d/a/scratch
  $ tend sync
  tend: users other than root can write to /etc/tend/playbooks.d/a/scratch, and so could run code as root
    It is a user's symlink. Remove it, or if you trust where it leads, run: chown -h root /etc/tend/playbooks.d/a/scratch
  [1]
  $ rm /etc/tend/playbooks.d/a/scratch
  $ TEND_ETCDIR=/var/tmp tend sync
  tend: users other than root can write to /var/tmp, and so could run code as root
    Use another directory, in a place that only root can write to.
  [1]
  $ chmod g+w /etc
  $ tend sync
  tend: users other than root can write to /etc, and so could run code as root
    Move /etc/tend to a place that only root can write to, unless /etc is open to them by mistake.
  [1]
  $ chmod g-w /etc
  $ playbook a 'await import("/srv/shared/lib.ts")'
  $ tend sync
  tend: a: /etc/tend/playbooks.d/a/playbook.ts:2: users other than root can write to /srv/shared, and so could run code as root
    Move /srv/shared/lib.ts to a place that only root can write to, unless /srv/shared is open to them by mistake.
  [1]
