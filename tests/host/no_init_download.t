Downloads, from a server on the loopback.

  $ /opt/tend init -q; mkdir /web; cd /web; echo payload | gzip >gz; key='-newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes'
  > openssl req -x509 $key -subj /CN=ca -keyout ca.key -out ca.pem 2>/dev/null
  > openssl req -x509 $key -subj /CN=web -keyout key.pem -out cert.pem -CA ca.pem -CAkey ca.key -addext subjectAltName=IP:127.0.0.1 -addext basicConstraints=CA:false 2>/dev/null
  > /srv/deno run -A --no-config /srv/tests/support/web.ts >out 2>&1 & timeout 20 sh -c "until grep -q 8002 out; do sleep 0.1; done"
  > tend var -q sha "$(yes payload | head -n 700000 | sha256sum | cut -c-64)"
  > playbook a 'await file.download("/srv/t/file", config("url"), { sha256: config("sha"), mode: "0600", timeout: 2, ...JSON.parse(config("o", "{}")) })'
  > cat >/tmp/get <<'END'
  > get() { url=$1; shift; rm -f /srv/t/file; : >/web/log; tend add a --set "url=$url" "$@" 2>&1 | sed 's/.*playbook.ts:1*2: //'; cat /web/log; ls -A /var/lib/tend/temp 2>/dev/null; }
  > END

A preview asks nothing, and neither does a sync that finds the file right.

  $ . /tmp/get; get http://127.0.0.1:8001/moved -n --set 'o={"mode":"0644"}'; get http://ann:secret@127.0.0.1:8001/moved; stat -c '%a %s' /srv/t/file
  > tend sync --set url=http://127.0.0.1:8009/
  a: would create /srv/t/ (new declaration)
  a: would create /srv/t/file (new declaration)
  (a preview does not download it)
  a: would be added
  This was a preview: nothing was changed.
  a: created /srv/t/
  a: created /srv/t/file
  a: added
  127.0.0.1 /moved Basic YW5uOnNlY3JldA==
  127.0.0.1 /file Basic YW5uOnNlY3JldA==
  600 5600000
  $ . /tmp/get; get http://127.0.0.1:8001/gz --set "sha=$(sha256sum </web/gz | cut -c-64)" --set 'o={"headers":{"Authorization":"Bearer x"}}'
  a: created /srv/t/file
  127.0.0.1 /gz Bearer x

Headers do not follow a redirect to another host.

  $ . /tmp/get; get http://127.0.0.1:8001/away --set 'o={"headers":{"Token":"x"}}'
  a: created /srv/t/file
  127.0.0.1 /away x
  127.0.0.1 /file

Faults that may pass are tried again. The old file stays until the new one is verified.

  $ . /tmp/get; get http://127.0.0.1:8001/flaky; get 'http://ann:secret@127.0.0.1:8001/missing?token=secret'
  a: created /srv/t/file
  127.0.0.1 /flaky
  127.0.0.1 /flaky
  127.0.0.1 /flaky
  cannot download http://127.0.0.1:8001/missing: the server says 404 Not Found
  127.0.0.1 /missing Basic YW5uOnNlY3JldA==
  $ . /tmp/get; for url in 'http://ann:secret@127.0.0.1:8009/file?token=secret' http://127.0.0.1:8001/stall file:///etc/passwd; do get $url --set 'o={"retries":0}'; done
  cannot download http://127.0.0.1:8009/file: tcp connect error: Connection refused (os error 111)
  cannot download http://127.0.0.1:8001/stall: no answer for 2 s
  127.0.0.1 /stall
  the URL is not a whole http:// or https:// one
  $ echo old | put /srv/t/file; tend sync --set url=http://127.0.0.1:8001/gz; cat /srv/t/file; tend sync --set url=http://127.0.0.1:8001/ --set sha=abc
  tend: a: /etc/tend/playbooks.d/a/playbook.ts:2: http://127.0.0.1:8001/gz is not the expected file, so it was not put in place
    expected SHA-256 5c0cf40be0b0537948a69a74263e5065b9526791752bd056e0057dbc89b1d8db
    received SHA-256 ..., of ... bytes
  old
  tend: a: /etc/tend/playbooks.d/a/playbook.ts:2: sha256 cannot be "abc"
    Give the file's 64 hex digits, as sha256sum prints them.
  [1]

The proxy variables are followed, and the system's certificate authorities are trusted.

  $ . /tmp/get; http_proxy=http://127.0.0.1:8001 get http://files.invalid/file; get http://files.invalid/file --set 'o={"proxy":"http://127.0.0.1:8001"}'
  > export HTTP_PROXY=http://127.0.0.1:8009 no_proxy=127.0.0.1; get http://127.0.0.1:8001/file
  a: created /srv/t/file
  files.invalid /file
  a: created /srv/t/file
  files.invalid /file
  a: created /srv/t/file
  127.0.0.1 /file
  $ . /tmp/get; get https://127.0.0.1:8002/file --set 'o={"retries":0}'; put </web/ca.pem /etc/ssl/certs/ca-certificates.crt; get https://127.0.0.1:8002/file
  cannot download https://127.0.0.1:8002/file: invalid peer certificate: UnknownIssuer
  a: created /srv/t/file
  127.0.0.1 /file

A release can come from a download in a temporary directory, and in any compression that the host reads.

  $ echo one | put /tmp/app/index; tar -C /tmp/app -cJf /web/gz .; playbook b "const dir = await tempDir()
  >   await file.download(dir + '/app', 'http://127.0.0.1:8001/gz', { sha256: '$(sha256sum </web/gz | cut -c-64)' })
  >   await release('/run/app', { id: config('id', '1'), from: dir + '/app', owner: 'nobody', keep: 1 })"
  > tend add b; tend sync b; stat -c '%U %a' /run/app/current/ /run/app/current/index; find /var/tmp /var/lib/tend/temp -mindepth 1
  b: created /run/app/
  b: created /run/app/releases/
  b: created release /run/app/releases/1
  b: linked /run/app/current to releases/1
  b: added
  nobody 755
  nobody 644

On another file system than the state, too, undo brings a release back.

  $ tend sync -q b --set id=2; ls -A /run/app/releases; tend undo -q; ls -A /run/app/releases; stat -c '%U %a' /run/app/current/index
  2
  1
  nobody 644
