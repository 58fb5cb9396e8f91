import type { Config, Host } from "tend";

const FIELDS = /^[^.]+\.(key(\..+)?|groups|comment|shell|uid|password|sudo)$/;
const RULES: Record<string, string> = { yes: "ALL=(ALL) ALL", nopasswd: "ALL=(ALL) NOPASSWD: ALL" };

export function check({ assert, config }: Host): void {
  for (const [key, value] of Object.entries(config.under("users"))) {
    assert(FIELDS.test(key), `users.${key} means nothing; see the playbook's etc/defaults`);
    if (!/^[^.]+\.sudo$/.test(key)) continue;
    assert(["yes", "nopasswd", "no", ""].includes(value), `users.${key} must be yes, nopasswd or no`);
  }
}

export async function sync({ config, file, pkg, user }: Host): Promise<void> {
  const admins = listAdmins(config);
  if (admins.length > 0) await pkg.install("sudo");

  for (const name of config.subkeys("users")) {
    const field = (key: string): string | undefined => config(`users.${name}.${key}`, "") || undefined;
    await user.ensure(name, {
      groups: config.list(`users.${name}.groups`, []),
      comment: field("comment"),
      shell: field("shell"),
      uid: field("uid") ? config.int(`users.${name}.uid`) : undefined,
      password: field("password"),
    });
    for (const key of [field("key"), ...Object.values(config.under(`users.${name}.key`))]) {
      if (key) await user.authorizeKey(name, key);
    }
  }

  if (admins.length === 0) return;
  // The names are quoted so that sudo cannot mistake one for an alias.
  const rules = admins.map((name) => `"${name}" ${RULES[config(`users.${name}.sudo`)]}\n`);
  await file.write(config("sudo.file"), rules.join(""), { mode: "0440", validate: ["visudo", "-cf", "%s"] });
}

export async function verify({ assert, config, query }: Host): Promise<void> {
  for (const name of listAdmins(config)) {
    const allowed = await query(["sudo", "-l", "-U", name, "/bin/sh"]);
    assert(allowed, `sudo refuses ${name}. Does sudoers include ${config("sudo.file")}?\n${allowed.stderr}`);
  }
}

function listAdmins(config: Config): string[] {
  return config.subkeys("users").filter((name) => config(`users.${name}.sudo`, "") in RULES);
}
