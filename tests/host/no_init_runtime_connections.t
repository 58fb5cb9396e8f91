The runtime makes no connection of its own. A listener on the loopback, which stands for the proxy and for a
telemetry collector, notes each one.

  $ /opt/tend init -q
  $ ln -s /srv/deno /usr/local/bin/deno
  $ put /tmp/listen.js <<'END'
  > const listener = Deno.listen({ hostname: "127.0.0.1", port: 3128 });
  > Deno.writeTextFileSync("/tmp/seen", "");
  > for await (const it of listener) Deno.writeTextFileSync("/tmp/seen", "connection\n"), it.close();
  > END
  $ DENO_NO_UPDATE_CHECK=1 setsid -f deno run -A /tmp/listen.js >/dev/null 2>&1
  $ eventually test -e /tmp/seen
  $ playbook a 'console.error("a line to export"); await run(["sleep", "1"])'
  $ tend add -q a >/dev/null 2>&1
  $ export HTTPS_PROXY=http://127.0.0.1:3128 OTEL_EXPORTER_OTLP_ENDPOINT=http://127.0.0.1:3128
  > export OTEL_DENO=true OTEL_DENO_METRICS=true OTEL_DENO_CONSOLE=capture OTEL_SDK_DISABLED=false
  > for launcher in tend /srv/dist/tend.js; do quietly "$launcher" sync; done
  $ cat /tmp/seen
  $ find /var/cache/tend /root -name latest.txt

Options that are meant for Node load nothing into tend.

  $ echo 'console.log("preloaded")' >/tmp/preload.cjs
  $ for launcher in tend /srv/dist/tend.js; do NODE_OPTIONS='-r /tmp/preload.cjs' "$launcher" --version; done
  tend 0.1.0 (...)
  tend 0.1.0 (...)

Commands get those variables as tend got them, and nothing of the launcher's.

  $ playbook a 'await run(["sh", "-c", "env | grep -iE \"^(deno|otel|node|tend)\" | sort >/tmp/env"])'
  $ for launcher in tend /srv/dist/tend.js; do
  >   NODE_OPTIONS='--title="a $b"' OTEL_DENO=true OTEL_SDK_DISABLED= "$launcher" sync -q
  >   cat /tmp/env
  > done
  NODE_OPTIONS=--title="a $b"
  OTEL_DENO=true
  OTEL_SDK_DISABLED=
  NODE_OPTIONS=--title="a $b"
  OTEL_DENO=true
  OTEL_SDK_DISABLED=
