The built files start anywhere.

Eight first runs race for one cache, with an empty environment.

  $ for i in 1 2 3 4 5 6 7 8; do env -i TEND_CACHEDIR="$WORK/a b/cache" "$TEND" --version & done | uniq -c
        8 tend 0.1.0 (...)
  $ cd "$WORK/a b"; stat -c %a cache; ls cache
  700
  deno
  tend-....js
  tend-runtime-...

Projects around the working directory or the tree change nothing.

  $ for dir in . "$WORK" etc/tend; do echo '{ broken' | put $dir/deno.json; echo '{"type": "commonjs"}' >$dir/package.json; done
  $ tend init -q --host h && tend add -q motd && head -n 1 etc/motd
  h (debian)

A file that was cut short says so, and leaves nothing to run.

  $ head -c 5000000 "$TEND" >"$WORK/cut"; TEND_CACHEDIR=$WORK/c sh "$WORK/cut" --version 2>&1 | tail -n 2; ls "$WORK/c"
  tend: cannot unpack $WORK/cut into $WORK/c
    Check that gzip is installed, the disk has 100 MB free, and the file is whole.
  tend-....js

tend.js runs under the host's own Deno, and the source runs as it is.

  $ PATH=${DENO%/*}:$PATH "$CHECKOUT/dist/tend.js" --root . del motd
  motd: removed /etc/motd
  motd: deleted
  $ "$DENO" run -A --config "$CHECKOUT/deno.json" "$CHECKOUT/main.ts" --root . add -q ssh && head -n 1 etc/ssh/sshd_config
  # Managed by tend, which undoes edits. Set a key instead: tend var ssh.port 2222

Under --root, a schedule is only files.

  $ TEND_ETCDIR='/a "b" 5% $c' tend init -q; TEND_ETCDIR='/a "b" 5% $c' tend schedule -q --every 6h
  $ grep -h -e ^Exec -e ^On etc/systemd/system/tend.*
  ExecStart=/usr/bin/env "TEND_ETCDIR=/a \"b\" 5%% $$c" /usr/local/bin/tend sync
  OnCalendar=*-*-* 0,6,12,18:56:17
  $ tend schedule -q --os freebsd; tail -n 1 etc/cron.d/tend; test ! -e etc/systemd
  16,36,56 * * * * root /usr/local/bin/tend sync
