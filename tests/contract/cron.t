What holds for every scheduler.

A back end's script has `setup`, which starts it.

  $ setup; /opt/tend init -q; useradd -m ann; snapshot /etc /var/spool/cron >/tmp/before
  $ playbook a <<'END'
  > const WORDS = ["100% \\% \\\\ a\\b", "it's \"$HOME\" ${HOME}", "#; * é", ";", ""];
  > export async function sync({ cron, config }) {
  >   const script = '{ id -un; pwd; echo "$A"; command -v useradd; printf "[%s]\\n" "$@"; } >/tmp/new; mv /tmp/new /tmp/ran';
  >   await cron.job("words", config("when"), ["sh", "-c", script, "sh", ...WORDS], { user: "ann", env: { A: "a b" } });
  >   await cron.job("other", "30 2 1,15 * mon-fri", ["true"]);
  > }
  > END
  $ tend var -q when @daily; tend add -q a; tend sync; tend var -q when 1m; tend sync -q; tend sync

The job runs as its user, with a full PATH, and each word as it was given.

  $ eventually test -e /tmp/ran; cat /tmp/ran
  ann
  /home/ann
  a b
  /usr/sbin/useradd
  [100% \% \\ a\b]
  [it's "$HOME" ${HOME}]
  [#; * é]
  [;]
  []

A changed job is still one job, and del leaves nothing.

  $ grep -rh /tmp/ran /etc/cron.d /etc/systemd/system /var/spool/cron | wc -l; tend del -q a; snapshot /etc /var/spool/cron | diff /tmp/before -
  1
