A state in format 1 opens whole, with each kind of entry.

The state below is frozen: a later format migrates it, and this test stays as it is.

  $ (apt-get update && apt-get install -y t-app) >/dev/null 2>&1; systemctl -q disable --now cron
  $ echo new | put /etc/f; chmod 600 /etc/f; mkdir /opt/d; ln -s /etc/f /opt/d/l
  $ echo a | put /etc/tend/registry.d/old
  $ echo original | put /var/lib/tend/saved/25718360e05d3c2d-f
  $ echo '{"format":1,"name":"old"}' >/var/lib/tend/host.json; cat >/var/lib/tend/ledger.json <<'END'
  > {"format":1,"playbooks":[{"name":"a","added":true,"requires":[],"owed":[]}],"entries":[
  > {"kind":"package","id":"t-app","since":"2026-12-21T04:53:22.039Z","original":{"status":"absent"},"claims":[{"playbook":"a","phase":"sync","want":{"installed":true},"at":"/etc/tend/playbooks.d/a/playbook.ts:2"}],"changed":true,"written":{"status":"installed","automatic":false},"memo":["t-app","t-lib"]},
  > {"kind":"path","id":"/etc/f","since":"2026-12-21T04:53:22.502Z","original":{"type":"file","sha256":"25718360e05d3c2d0963d1381e9dd4dae5fca789244ee4b9f861adcc0cc96218","mode":"0644","uid":0,"gid":0},"claims":[{"playbook":"a","phase":"sync","want":{"type":"file","sha256":"7aa7a5359173d05b63cfd682e3c38487f3cb4f7f1d60659fe59fab1505977d4c","mode":"0600"},"restart":["cron"],"at":"/etc/tend/playbooks.d/a/playbook.ts:2"}],"changed":true,"written":{"type":"file","sha256":"7aa7a5359173d05b63cfd682e3c38487f3cb4f7f1d60659fe59fab1505977d4c","mode":"0600","uid":0,"gid":0}},
  > {"kind":"path","id":"/opt/d","since":"2026-12-21T04:53:22.505Z","original":{"type":"absent"},"claims":[{"playbook":"a","phase":"sync","want":{"type":"dir"},"at":"/etc/tend/playbooks.d/a/playbook.ts:2"}],"changed":true,"written":{"type":"dir","mode":"0755","uid":0,"gid":0}},
  > {"kind":"path","id":"/opt/d/l","since":"2026-12-21T04:53:22.506Z","original":{"type":"absent"},"claims":[{"playbook":"a","phase":"sync","want":{"type":"link","target":"/etc/f"},"at":"/etc/tend/playbooks.d/a/playbook.ts:2"}],"changed":true,"written":{"type":"link","target":"/etc/f","uid":0,"gid":0}},
  > {"kind":"service-enabled","id":"cron","since":"2026-12-21T04:53:22.526Z","original":{"on":true},"claims":[{"playbook":"a","phase":"sync","want":{"on":false},"at":"/etc/tend/playbooks.d/a/playbook.ts:2"}],"changed":true,"written":{"on":false}},
  > {"kind":"service-running","id":"cron","since":"2026-12-21T04:53:23.248Z","original":{"on":true},"claims":[{"playbook":"a","phase":"sync","want":{"on":false},"at":"/etc/tend/playbooks.d/a/playbook.ts:2"}],"changed":true,"written":{"on":false}}]}
  > END
  $ /opt/tend del a
  a: started service cron
  a: enabled service cron
  a: removed /opt/d/l, a link to /etc/f
  a: removed /opt/d
  a: restored /etc/f
  a: removed package t-app (with t-lib)
  a: restarted service cron
  a: deleted
  $ cat /etc/f; stat -c %a /etc/f; ls /opt; systemctl is-enabled cron; systemctl is-active cron; dpkg-query -W -f '${Package} ${db:Status-Status}\n' t-app t-lib
  original
  644
  tend
  enabled
  active
  t-app config-files
  t-lib config-files
