tend knows when cron or a timer has started it, and a hold does not delay the revocation of access.

`dry` is a sync that writes nothing, and whose exit code is 1 if it would hold the loss of the only playbook.

  $ /opt/tend init -q
  $ playbook a 'await file.write("/srv/a", "")'
  $ tend add -q a
  $ tend schedule -q
  $ systemctl stop tend.timer
  $ : >/etc/tend/registry.d/box
  $ install /dev/stdin /usr/local/bin/dry <<'END'
  > #!/bin/sh
  > /usr/local/bin/tend sync -qn >/dev/null 2>&1
  > echo $? >"/tmp/$1.new" && mv "/tmp/$1.new" "/tmp/$1"
  > END

A script and a service without a timer count as an admin.

  $ dry script
  $ systemd-run -q --wait dry service
  $ cat /tmp/script /tmp/service
  0
  0

tend's own job, the admin's timer and the admin's crontab line do not, even if that goes to the background.

  $ systemctl start tend.service 2>/dev/null
  [1]
  $ ls /srv/a
  /srv/a
  $ systemd-run -q --on-active=1ms --timer-property=AccuracySec=1ms dry timer
  $ eventually cat /tmp/timer >/dev/null
  $ echo '@reboot root PATH=$PATH:/usr/local/bin; dry cron; (sleep 0.5; dry background) &' >/etc/cron.d/mine
  $ rm /run/crond.reboot
  $ systemctl restart cron
  $ eventually cat /tmp/background >/dev/null
  $ cat /tmp/timer /tmp/cron /tmp/background
  1
  1
  1

A playbook has six files, and gives two users a key, a group and a sudo rule.

  $ useradd -m ann; useradd -m bob
  $ playbook a <<'END'
  > const KEY = "ssh-ed25519 AAAAC3NzaC1lZDI1NTE5AAAAIAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA";
  > export async function sync({ config, file, user }) {
  >   for (let i = 0; i < 6; i++) await file.write(`/srv/${config("dir")}/${i}`, "");
  >   for (const name of config.list("admins")) {
  >     await user.ensure(name, { groups: ["adm"] });
  >     await user.authorizeKey(name, KEY);
  >     await file.write(`/etc/sudoers.d/${name}`, `${name} ALL=(ALL) ALL\n`, { mode: "0440" });
  >   }
  >   await file.write("/etc/sudoers.d/all", `# ${config("admins")}\n`, { mode: "0440" });
  > }
  > END
  $ tend add -q a --set dir=old --set admins=ann,bob

One commit renames the files and drops a user. The files are held, but the user's access goes.

  $ tend sync -q --unattended --set dir=new --set admins=ann
  tend: a: it is held, since it would remove 6 of its 6 resources: /srv/old/0, /srv/old/1, /srv/old/2, /srv/old/3, /srv/old/4 and 1 more
    If that is a mistake, fix the tree. If not, run `tend sync` by hand, or set tend.allow_removal=a
  [1]
  $ ls -d /srv/[no]* /home/*/.ssh/authorized_keys /etc/sudoers.d/[ab]*
  /etc/sudoers.d/all
  /etc/sudoers.d/ann
  /home/ann/.ssh/authorized_keys
  /srv/old
  $ cat /etc/sudoers.d/all; getent group adm
  # ann
  adm:x:4:ann

Revoked access is not counted, however much of it there is.

  $ tend sync -q --set dir=old --set admins=ann,bob
  $ tend sync -q --unattended --set dir=old --set admins=
  $ getent group adm
  adm:x:4:
