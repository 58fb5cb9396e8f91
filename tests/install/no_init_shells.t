The man page, help and completions come from the command table.

  $ /opt/tend init -q; tend man >/tmp/tend.8; mandoc -T lint /tmp/tend.8
  $ tend completions --next -- '' | cut -f1 >/tmp/commands; sed -n 's/^\.It Cm \([a-z]*\).*/\1/p' /tmp/tend.8 | cmp - /tmp/commands
  $ tend del --help | head -n 12
  Usage: tend [FLAGS] del NAME|@ROLE...
  (blank)
  Put back what playbooks changed, and unregister them.
  (blank)
  Examples:
    tend del ssh
    tend del nginx --keep
  (blank)
  Flags:
    --keep         forget the playbooks, and leave the host as it is
    -n, --dry-run  show what it would change, and write nothing
    --sandbox      preview Bash playbooks too, by running them in a throwaway copy of the host

Each shell completes commands, flags, playbooks and keys, and files where tend has nothing to offer.

  $ playbook mine ''; tend add -q motd; mkdir /srv/somewhere
  > printf '%s\n' 'tend hist' 'tend add mi' 'tend del ' 'tend sync --dry' 'tend --json svc rest' 'tend var ssh.po' 'tend --root /srv/somew' >/tmp/lines
  $ cp -R /etc/tend/playbooks.d/mine /etc/tend/playbooks.d/ssh; echo ssh.port=22 | put /etc/tend/playbooks.d/ssh/etc/defaults

  $ while IFS= read -r line; do fish -c 'tend completions fish | source; complete -C $argv[1]' -- "$line" </dev/null | cut -f1; done </tmp/lines
  history
  mine
  motd
  --dry-run
  restart
  ssh.port
  /srv/somewhere/

  $ put /tmp/tab.zsh <<'END'
  > # tab.zsh SHELL SETUP: types each line and a Tab into an interactive shell, and prints what the line has become.
  > zmodload zsh/zpty; zpty shell "TERM=dumb $1"; zpty -w shell $2
  > while IFS= read -r line; do
  >   zpty -w shell "$line"$'\t\C-aecho g""ot: '; zpty -r shell seen $'*got: *\n'; print -r -- ${${seen##*got: }%$'\r\n'}
  > done </tmp/lines
  > zpty -d shell
  > END
  $ timeout 100 zsh /tmp/tab.zsh 'bash --norc' '. <(tend completions bash)'
  tend history
  tend add mine
  tend del motd
  tend sync --dry-run
  tend --json svc restart
  tend var ssh.port
  tend --root /srv/somewhere/
  $ mkdir /tmp/fpath; tend completions zsh >/tmp/fpath/_tend
  > timeout 100 zsh /tmp/tab.zsh 'zsh -f' 'bindkey -e; fpath+=/tmp/fpath; autoload compinit; compinit -u'
  tend history
  tend add mine
  tend del motd
  tend sync --dry-run
  tend --json svc restart
  tend var ssh.port
  tend --root /srv/somewhere

Colour is for a terminal alone.

  $ shown() { echo edit >/etc/motd; script -qc "$*" /dev/null </dev/null | head -n 1 | cat -v; }
  > shown tend sync; shown NO_COLOR=1 tend sync; shown TERM=dumb tend sync; shown 'tend sync | cat'
  ^[[32mmotd: updated /etc/motd^[[39m^M
  motd: updated /etc/motd^M
  motd: updated /etc/motd^M
  motd: updated /etc/motd^M

A closed pipe is no error, and does not stop a run.

  $ closed() { { sleep 0.3; tend "$@"; echo "$1: $?" >&2; } | true; }; closed man; closed list --json; closed del motd; tend list | grep motd
  man: 0
  list: 0
  del: 0
  motd      available  The message shown at login
