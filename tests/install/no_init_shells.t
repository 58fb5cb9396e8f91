The man page, help and completions come from the command table.

The man page is valid, and it lists the same commands as the completions.

  $ /opt/tend init -q
  $ tend man >/tmp/tend.8
  $ mandoc -T lint /tmp/tend.8
  $ tend completions --next -- '' | cut -f1 >/tmp/commands
  $ sed -n 's/^\.It Cm \([a-z]*\).*/\1/p' /tmp/tend.8 | cmp - /tmp/commands

A command's help has its usage, examples and flags.

  $ tend del --help | sed -n 1,12p
  Usage: tend [FLAGS] del NAME|@ROLE...
  (blank)
  Revert what playbooks changed, and unregister them.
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
/tmp/lines has the unfinished command lines.

  $ playbook mine ''
  $ tend add -q motd
  $ mkdir /srv/somewhere
  $ cp -R /etc/tend/playbooks.d/mine /etc/tend/playbooks.d/ssh
  $ echo ssh.port=22 | put /etc/tend/playbooks.d/ssh/etc/defaults
  $ printf '%s\n' >/tmp/lines \
  >   'tend hist' \
  >   'tend add mi' \
  >   'tend del ' \
  >   'tend sync --dry' \
  >   'tend --json svc rest' \
  >   'tend var ssh.po' \
  >   'tend --root /srv/somew'

fish can be asked for its completions directly.

  $ while IFS= read -r line; do
  >   fish -c 'tend completions fish | source; complete -C $argv[1]' -- "$line" </dev/null | cut -f1
  > done </tmp/lines
  history
  mine
  motd
  --dry-run
  restart
  ssh.port
  /srv/somewhere/

Bash and zsh complete only on a terminal. `tab.zsh SHELL SETUP` types each line and a Tab into an interactive
shell, and prints what the line has become.

  $ put /tmp/tab.zsh <<'END'
  > zmodload zsh/zpty
  > zpty shell "TERM=dumb $1"
  > zpty -w shell $2
  > while IFS= read -r line; do
  >   zpty -w shell "$line"$'\t\C-aecho g""ot: '
  >   zpty -r shell seen $'*got: *\n'
  >   print -r -- ${${seen##*got: }%$'\r\n'}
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
  $ tend completions zsh | put /tmp/fpath/_tend
  $ timeout 100 zsh /tmp/tab.zsh 'zsh -f' 'bindkey -e; fpath+=/tmp/fpath; autoload compinit; compinit -u'
  tend history
  tend add mine
  tend del motd
  tend sync --dry-run
  tend --json svc restart
  tend var ssh.port
  tend --root /srv/somewhere

Output has colour on a terminal, but not with NO_COLOR, on a dumb terminal or in a pipe.

  $ on_terminal() {
  >   echo edit >/etc/motd
  >   script -qec "$1" /dev/null </dev/null | sed -n 1p | cat -v
  > }
  > on_terminal 'tend sync'
  > on_terminal 'NO_COLOR=1 tend sync'
  > on_terminal 'TERM=dumb tend sync'
  > on_terminal 'tend sync | cat'
  ^[[32mmotd: updated /etc/motd^[[39m^M
  motd: updated /etc/motd^M
  motd: updated /etc/motd^M
  motd: updated /etc/motd^M

A closed pipe is not an error, and does not stop a run. The sleep lets `true` exit before tend writes.

  $ (sleep 0.3; tend man) | true
  $ (sleep 0.3; tend list --json) | true
  $ (sleep 0.3; tend del motd) | true
  $ tend list | grep motd
  motd      available  The message shown at login
