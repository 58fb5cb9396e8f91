An edited file keeps its encoding and its line ends, and del restores every byte.

In the output, R stands for a carriage return, N for a line feed and ? for the Latin-1 byte of é.

  $ tend init -q --host h
  $ playbook a <<'END'
  > export async function sync({ file }) {
  >   await file.line("/etc/conf", "one");
  >   await file.line("/etc/conf", "k=2", { match: /^k=/ });
  >   await file.block("/etc/conf", "b", "x\r\ny");
  > }
  > END

The first file is UTF-8 with a byte order mark, CRLF and no final line end.

  $ printf '\357\273\277one \r\nk=1' | tee "$WORK/conf" >etc/conf
  $ tend add -q a
  $ tend sync
  $ tail -c +4 etc/conf | tr '\r\n' RN
  one RNk=2RN# BEGIN tend: bRNxRNyRN# END tend: bRN
  $ tend del -q a
  $ cmp etc/conf "$WORK/conf"

The second is UTF-16.

  $ printf 'one\r\nk=1\r\n' | iconv -t UTF-16 | tee "$WORK/conf" >etc/conf
  $ tend add -q a
  $ tend sync
  $ iconv -f UTF-16 etc/conf | tr '\r\n' RN
  oneRNk=2RN# BEGIN tend: bRNxRNyRN# END tend: bRN
  $ tend del -q a
  $ cmp etc/conf "$WORK/conf"

The third is Latin-1.

  $ printf 'caf\351\nk=\351\n' | tee "$WORK/conf" >etc/conf
  $ tend add -q a
  $ tend sync
  $ tr '\r\n\351' 'RN?' <etc/conf
  caf?Nk=2NoneN# BEGIN tend: bNxNyN# END tend: bN
  $ tend del -q a
  $ cmp etc/conf "$WORK/conf"

The fourth ends its lines with a carriage return alone.

  $ printf 'one\rk=1\r' | tee "$WORK/conf" >etc/conf
  $ tend add -q a
  $ tend sync
  $ tr '\r\n' RN <etc/conf
  oneRk=2R# BEGIN tend: bRxRyR# END tend: bR
  $ tend del -q a
  $ cmp etc/conf "$WORK/conf"
