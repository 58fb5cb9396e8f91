A role gives a host a list of playbooks and a layer of config.

The role web has the playbooks p and q, and the role db has q. The key v is set in every layer.

  $ tend init -q --host h
  $ printf 'p\nq # too\n' | put etc/tend/roles.d/web/playbooks
  $ echo q | put etc/tend/roles.d/db/playbooks
  $ echo v=web >etc/tend/roles.d/web/defaults
  $ echo v=db >etc/tend/roles.d/db/defaults
  $ echo v=tree >>etc/tend/defaults

Two other hosts have the role web. The playbook p writes this host's roles, and v for each web host.

  $ echo @web >etc/tend/registry.d/w1
  $ echo v=own >etc/tend/hosts.d/w1
  $ printf '@db\r\n@web\r\n' >etc/tend/registry.d/w2
  $ playbook p <<'END'
  > export function sync({ config, file, hosts, roles }) {
  >   const values = hosts("web").map((host) => host + "=" + config.for(host)("v"));
  >   return file.write("/out", `${roles} ${config("v")} ${values}\n`);
  > }
  > END
  $ playbook q ''

Adding a role adds its playbooks, and puts only the role in the registry.

  $ tend add -n @web | grep -c 'be added'
  3
  $ tend add @web
  @web: added
  p: created /out
  p: added
  q: added
  $ tend add @db
  @db: added
  $ tend sync -q
  $ cat etc/tend/registry.d/h
  @web
  @db

A later role overrides an earlier one, and a host's own file overrides both.

  $ cat out
  web,db db h=db,w1=own,w2=web

list and `var --explain` show the roles.

  $ tend list | grep -v bundled
  p         added
  q         added
  @db       added    q
  @web      added    p, q
  $ tend var --explain v | grep -v '(no'
    $ROOT/etc/tend/defaults:14             v=tree
    $ROOT/etc/tend/roles.d/web/defaults:1  v=web
  * $ROOT/etc/tend/roles.d/db/defaults:1   v=db

A playbook that comes with a role cannot be deleted alone.

  $ tend del q
  tend: q comes with the role @web
    Take it out of that, or run: tend del @web
  [1]

Deleting a role deletes only the playbooks that no other role has.

  $ tend del @web
  p: removed /out
  p: deleted
  @web: deleted

undo puts the role back, at the end of the registry.

  $ tend undo -q
  $ tend resume -q
  $ tend sync
  p: updated /out
  $ paste -s etc/tend/registry.d/h
  @db	@web

Several roles can be deleted at once, but only roles that the host has.

  $ tend del @web @db
  q: deleted
  p: removed /out
  p: deleted
  @web: deleted
  @db: deleted
  $ tend del @db
  tend: this host does not have the role @db
    See `tend list`.
  [1]

An unknown role cannot be added.

  $ tend add @wbe
  tend: there is no role "wbe" in $ROOT/etc/tend/roles.d
    Did you mean "db"? A role is a directory there, with the files playbooks and defaults.
  [1]

If the directory of a role is missing, sync fails and deletes nothing.

  $ echo @web >etc/tend/registry.d/h
  $ tend sync -q
  $ mv etc/tend/roles.d/web web
  $ tend sync
  tend: there is no role "web" in $ROOT/etc/tend/roles.d
    Did you mean "db"? If it is gone for good, take @web out of $ROOT/etc/tend/registry.d/h.
  [1]
  $ mv web etc/tend/roles.d
  $ ls out
  out

A missing list of playbooks is an error, and is not read as an empty list.

  $ mv etc/tend/roles.d/web/{playbooks,playbook}
  $ tend sync
  tend: $ROOT/etc/tend/roles.d/web/playbooks is missing
    If the role has none, leave that empty.
  [1]
  $ mv etc/tend/roles.d/web/{playbook,playbooks}

A renamed host keeps its roles.

  $ tend init -q --host new
  $ cat etc/tend/registry.d/new
  @web

check counts the files of the roles, and the hosts that have them.

  $ tend check
  checked 2 playbooks, 4 config files, 4 hosts: 0 errors
