What a playbook takes from share/: directories, overrides and data.

  $ tend init -q --host h; cd etc/tend/playbooks.d; playbook a 'await file.tree("/srv/www", "www", { vars: { v: 1 }, purge: config.bool("purge", false) })'
  > cd a; echo 'v=${v}' | put share/www/index.tmpl; echo '${HOME}' | put share/www/bin/run; chmod +x share/www/bin/run; ln -s index share/www/link
  > echo plain | put share/www/os; echo linux | put share/os.d/linux/www/os; echo debian | put share/os.d/linux-debian/www/os
  > echo 'for ${platform.fqdn}' | put share/hosts.d/h/www/host.tmpl; echo other | put share/hosts.d/other/www/other
  > cd "$ROOT"; echo mine | put srv/www/old/stranger; snapshot srv >"$WORK/first"
  > tend add a; tend sync; grep -r . srv | sort; stat -c %a srv/www/bin/run
  a: created /srv/www/bin/
  a: created /srv/www/bin/run
  a: created /srv/www/index
  a: linked /srv/www/link to index
  a: created /srv/www/os
  a: created /srv/www/host
  a: added
  srv/www/bin/run:${HOME}
  srv/www/host:for h
  srv/www/index:v=1
  srv/www/old/stranger:mine
  srv/www/os:debian
  755

purge saves and removes what no playbook declares. That stays away until del, unless a playbook wants the path.

  $ playbook b 'await file.write("/srv/www/b/file", ""); await file.line("/srv/www/edited", "x")'; tend add -q b; tend var -q purge yes; tend sync; tend sync
  a: removed /srv/www/old/stranger
    the old file is saved as $ROOT/var/lib/tend/saved/...-stranger
  a: removed /srv/www/old
  $ playbook c 'await file.write("/srv/www/old/stranger", "c")'; tend add -q c; tend sync; rm etc/tend/playbooks.d/a/share/www/link; tend sync
  a: removed /srv/www/link, a link to index (no longer declared)
  $ tend del -q c b a; snapshot srv | diff "$WORK/first" -
  $ for dir in /etc /usr/bin /var/lib; do playbook a "await file.tree('$dir', 'www', { purge: true })"; tend add a 2>&1 | sed -n 's/.*ts:2: //p'; done
  /etc holds too much for tend to purge it
  /usr/bin holds too much for tend to purge it
  /var/lib holds too much for tend to purge it

A file that a later call edits is no stranger, and one that leaves share/ does not bring back what it replaced.

  $ echo kept | put srv/d/edited; echo old >srv/d/a; echo real >srv/real; ln -s ../real srv/d/link; share=etc/tend/playbooks.d/a/share/d; echo new | put $share/a; echo x >$share/b
  > playbook a 'await file.tree("/srv/d", "d", { purge: true }); await file.line("/srv/d/edited", "x"); await file.line("/srv/d/link", "x")'
  > tend add -q a; tend sync; rm $share/a $share/b; echo y | put $share/b/c; tend sync -q; tend sync; grep -R . srv/d | sort; tend del -q a; grep -R . srv/d | sort
  srv/d/b/c:y
  srv/d/edited:kept
  srv/d/edited:x
  srv/d/link:real
  srv/d/link:x
  srv/d/a:old
  srv/d/edited:kept
  srv/d/link:real

Overrides hold for any file.

  $ playbook a 'await file.copy("/os", "www/os"); log.info(template("www/host.tmpl"))'; tend add -q a; cat os; tend sync -v --os linux-gentoo | grep for; cat os
  debian
  a: for h
  linux

Data files read the same however they were saved.

  $ cd etc/tend/playbooks.d/a/share; echo '{"s": {"k": "on"}}' >d.json; printf 's:\n  k: on\n' >d.yaml; printf '[s]\nk = "on"\n' >d.toml; printf '; c\n[s]\nk = on ; c\n' >d.ini
  > playbook a 'console.log(["json", "yaml", "toml", "ini"].map((it) => JSON.stringify(data("d." + it))).join(" "))'; tend sync -q
  > for f in d.*; do sed 's/$/\r/' $f | iconv -t UTF-16 >new; mv new $f; done; tend sync
  {"s":{"k":"on"}} {"s":{"k":"on"}} {"s":{"k":"on"}} {"s":{"k":"on"}}
  {"s":{"k":"on"}} {"s":{"k":"on"}} {"s":{"k":"on"}} {"s":{"k":"on"}}
  $ cd etc/tend/playbooks.d/a/share; echo '{"a": 1,}' >d.json; printf 'a: 1\na: 2\n' >d.yaml; echo 'a = ' >d.toml; printf 'a=1\na=2\n' >d.ini; printf '%50000s' | tr ' ' '[' >deep.yaml
  > for name in d.json d.yaml d.toml d.ini deep.yaml d.csv; do playbook a "data('$name')"; tend sync 2>&1 | sed -n 's/.*ts:2: \(.*share.\)\?//p'; done
  d.json: Expected double...
  d.yaml: Cannot store mapping pair: duplicated key at line 2...
  d.toml: Parse error on line 2...
  d.ini: line 2: a is set twice
  deep.yaml: it is nested too deeply
  a data file cannot be "d.csv"

Facts are for templates too.

  $ echo '${platform.cpus} ${platform.memory}' >etc/tend/playbooks.d/a/share/facts; playbook a 'await file.template("/facts", "facts")'; tend sync -q
  > awk '/^MemTotal/ { printf "%.0f\n", $2 * 1024 }' /proc/meminfo | grep -cx "$(cut -d' ' -f2 facts)"; [ "$(cut -d' ' -f1 facts)" -ge 1 ]
  1

What is beyond the limits is refused.

  $ head -c 17000000 /dev/zero >etc/tend/playbooks.d/a/share/facts; tend sync
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:2: $ROOT/etc/tend/playbooks.d/a/share/facts is over 16 MB, the limit for a file that tend reads as text
    Check that it is the right file, or split it. file.copy and file.download take any size.
  [1]
  $ cp etc/tend/defaults "$WORK"; seq 101 | awk '{ print "k" $1 "&=k" $1 + 1 }' >etc/tend/defaults; echo k102=end >>etc/tend/defaults; tend var k2; tend var k1
  end
  tend: k1 leads through over 100 references
    Refer to the last key directly.
  [1]
  $ head -c 17000000 /dev/zero >etc/tend/defaults; tend var k1; rm etc/tend/defaults; mkfifo etc/tend/defaults; tend var k1
  tend: $ROOT/etc/tend/defaults is over 16 MB, the limit for a file that tend reads as text
    Check that it is the right file, or split it. file.copy and file.download take any size.
  tend: $ROOT/etc/tend/defaults is not a plain file
  [1]
