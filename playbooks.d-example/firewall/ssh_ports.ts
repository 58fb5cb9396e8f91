import type { Host } from "tend";

/** Returns every port that the admin may need for ssh, now or after sshd's next start. */
export async function sshPorts({ assert, config, file, query }: Host): Promise<number[]> {
  const find = async (argv: string[], port: RegExp): Promise<string[]> =>
    (await query(argv)).stdout.match(port) ?? [];
  // -T needs a directory that is removed when sshd stops. -G does not, but needs OpenSSH 9.3 or later.
  let dump = await query(["sshd", "-T"]);
  if (dump.code > 0) dump = await query(["sshd", "-G"]);
  const unreadable = dump.code > 0 && dump.code !== 127;
  const sockets = ["ssh.socket", "sshd.socket", "dropbear.socket"];
  const listening = [
    // A socket with a uid is a user's port forwarding, not the server, so it is left out.
    ...await find(["ss", "-ltnpe"], /(?<=\d +(?!127\.|\[::1\])\S+:)\d+(?= .*"(sshd|dropbear)"(?!.* uid:))/gm),
    ...await find(["systemctl", "list-sockets", ...sockets], /(?<=^\S+:)\d+/gm),
  ];
  // While sshd is down its ports cannot be detected, so the ones in the current rules stay open.
  const earlier = (await file.read(config("nftables.file")))?.match(/\d+(?= accept comment "ssh")/g) ?? [];
  assert(
    !unreadable || listening.length + earlier.length > 0,
    "cannot tell where sshd will listen; start it first",
  );

  const ports = [
    "22",
    ...config.list("ssh.port", []),
    ...config.list("ssh.listen_address", []).flatMap((it) => /^(?:\[.*\]|[^:]*):(\d+)$/.exec(it)?.[1] ?? []),
    ...dump.stdout.match(/(?<=^listenaddress \S+:)\d+/gim) ?? [],
    // The original ports stay open too, because `tend del ssh` would restore them.
    ...await find(["cat", "/etc/ssh/sshd_config"], /(?<=^# replaced by tend: \s*Port\s+)\d+/gim),
    ...await find(["systemctl", "show", "-p", "Listen", ...sockets], /(?<=^Listen=\S+:)\d+/gm),
    ...listening,
    ...unreadable || listening.length === 0 ? earlier : [],
  ];
  return [...new Set(ports.map(Number).filter(Number.isInteger))].sort((a, b) => a - b);
}
