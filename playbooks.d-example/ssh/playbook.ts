import type { Config, Host } from "tend";

/** Keywords that take one line for each value. */
const REPEATED = ["Port", "ListenAddress", "HostKey"];

// The new sshd_config is the ssh.* keys, then the file that the host had. So the admin's port, login
// methods and drop-ins all stay until a key says otherwise.
export async function sync({ config, file, pkg, svc, run, query, template }: Host): Promise<void> {
  const path = "/etc/ssh/sshd_config";
  const sshd = config("openssh.sshd");
  const settings = settingsOf(config);
  const socket = config("openssh.socket");
  const onDemand = socket !== "" && await svc.running(socket);
  if (onDemand && settings.some(([keyword]) => keyword === "Port" || keyword === "ListenAddress")) {
    throw new Error(
      `${socket} decides where sshd listens. Change that unit, and unset the port and address here.`,
    );
  }

  await pkg.install("openssh");
  // A server that has not run yet may lack what even a check of its configuration needs.
  if (!(await svc.running("sshd")) && !(await query([sshd, "-t", "-f", "/dev/null"])).ok) {
    await run(["sh", "-c", config("openssh.prepare")]);
  }

  const original = await file.original(path);
  const found = original ? new TextDecoder().decode(original) : template("sshd_config.stock");
  await file.template(path, "sshd_config", {
    vars: {
      settings: settings.map((setting) => `${setting.join(" ")}\n`).join(""),
      found: without(settings.map(([keyword]) => keyword), found),
    },
    validate: [sshd, "-t", "-f", "%s"],
    // A reload loses a socket that systemd handed over.
    [onDemand ? "restart" : "reload"]: "sshd",
  });

  if (onDemand) return;
  await svc.enable("sshd");
  await svc.start("sshd");
}

/** ssh.permit_root_login=no becomes PermitRootLogin no. An empty value leaves the host's own. */
function settingsOf(config: Config): [keyword: string, value: string][] {
  return config.subkeys("ssh").flatMap((key) => {
    const keyword = key.replace(/(?:^|_)(.)/g, (_match, letter: string) => letter.toUpperCase());
    if (/^match$/i.test(keyword)) {
      throw new Error("ssh.match would capture every later line. Use a drop-in file.");
    }
    const values = REPEATED.includes(keyword) ? config.list(`ssh.${key}`) : [config(`ssh.${key}`)];
    return values.filter(Boolean).map((value): [string, string] => [keyword, value]);
  });
}

/** Comments out the keywords' lines, since some, such as Port, would add up. Match blocks stay. */
function without(keywords: string[], text: string): string {
  const replaced = keywords.map((keyword) => keyword.toLowerCase()).filter((keyword) =>
    keyword !== "include"
  );
  let inMatch = false;
  return text.replace(/^[ \t]*(\w+)(?=[ \t=])/gm, (start, word: string) => {
    inMatch ||= word.toLowerCase() === "match";
    return !inMatch && replaced.includes(word.toLowerCase()) ? `# replaced by tend: ${start}` : start;
  });
}
