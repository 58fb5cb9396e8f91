`data` reads JSON, YAML, TOML and INI files from share/.

  $ tend init -q --host h
  $ playbook a ''
  $ tend add -q a

The four formats give the same value.

  $ cd etc/tend/playbooks.d/a
  > echo '{"s": {"k": "on"}}' | put share/d.json
  > printf 's:\n  k: on\n' >share/d.yaml
  > printf '[s]\nk = "on"\n' >share/d.toml
  > printf '; c\n[s]\nk = on ; c\n' >share/d.ini
  $ playbook a <<'END'
  > export async function sync({ data }) {
  >   const values = ["d.json", "d.yaml", "d.toml", "d.ini"].map((name) => JSON.stringify(data(name)));
  >   console.log(values.join(" "));
  > }
  > END
  $ tend sync -q
  {"s":{"k":"on"}} {"s":{"k":"on"}} {"s":{"k":"on"}} {"s":{"k":"on"}}

They read the same when they are saved as UTF-16 with CRLF line ends.

  $ for path in etc/tend/playbooks.d/a/share/d.*; do
  >   sed 's/$/\r/' "$path" | iconv -t UTF-16 >"$WORK/converted"
  >   mv "$WORK/converted" "$path"
  > done
  $ tend sync
  {"s":{"k":"on"}} {"s":{"k":"on"}} {"s":{"k":"on"}} {"s":{"k":"on"}}

A syntax error or a duplicate key is reported with the name of the file. sed keeps only that part.

  $ playbook a 'data(config("name"))'
  $ echo '{"a": 1,}' >etc/tend/playbooks.d/a/share/d.json
  $ tend sync --set name=d.json 2>&1 | sed -n 's/.*ts:2: .*share.//p'
  d.json: Expected double...
  [1]
  $ printf 'a: 1\na: 2\n' >etc/tend/playbooks.d/a/share/d.yaml
  $ tend sync --set name=d.yaml 2>&1 | sed -n 's/.*ts:2: .*share.//p'
  d.yaml: Cannot store mapping pair: duplicated key at line 2...
  [1]
  $ echo 'a = ' >etc/tend/playbooks.d/a/share/d.toml
  $ tend sync --set name=d.toml 2>&1 | sed -n 's/.*ts:2: .*share.//p'
  d.toml: Parse error on line 2...
  [1]
  $ printf 'a=1\na=2\n' >etc/tend/playbooks.d/a/share/d.ini
  $ tend sync --set name=d.ini 2>&1 | sed -n 's/.*ts:2: .*share.//p'
  d.ini: line 2: a is set twice
  [1]

Nesting that is too deep for the parser is an ordinary error.

  $ printf '%50000s' | tr ' ' '[' >etc/tend/playbooks.d/a/share/deep.yaml
  $ tend sync --set name=deep.yaml 2>&1 | sed -n 's/.*ts:2: .*share.//p'
  deep.yaml: it is nested too deeply
  [1]

Other formats are refused.

  $ tend sync --set name=d.csv
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:2: a data file cannot be "d.csv"
    Give one that ends in .json, .yaml, .yml, .toml, .ini.
  [1]

A template can also use facts about the machine, such as its processors and its memory in bytes.

  $ echo '${platform.cpus} ${platform.memory}' >etc/tend/playbooks.d/a/share/facts
  $ playbook a 'await file.template("/facts", "facts")'
  $ tend sync -q
  $ awk '/^MemTotal/ { printf "%.0f\n", $2 * 1024 }' /proc/meminfo | grep -cx "$(cut -d' ' -f2 facts)"
  1
  $ test "$(cut -d' ' -f1 facts)" -ge 1
