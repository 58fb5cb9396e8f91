import { packTar } from "modern-tar";
import { Failure } from "../errors.ts";
import { publicKeyName } from "../playbook/secret_places.ts";
import type { Tree } from "../playbook/tree.ts";
import { membersOfDir } from "../system/archive.ts";
import { saveFile } from "../system/files.ts";
import { show } from "../system/process.ts";
import { realSystem } from "../system/real.ts";
import { builtFile } from "../system/self.ts";
import type { Exit } from "../system/system.ts";
import type { Upstream } from "./clone.ts";
import { type Remote, runScript, ssh } from "./ssh.ts";

const TREE = "/etc/tend";

/** What every host gets. With an upstream they clone that, and otherwise they get a copy of the tree. */
export interface Kit {
  archive: Blob;
  upstream?: Upstream;
  signed: boolean;
}

export async function kitOf(
  tree: Tree,
  { upstream, signers }: { upstream?: Upstream; signers?: Uint8Array },
): Promise<Kit> {
  const self = builtFile();
  const program = self && realSystem.read(self);
  if (!program) throw new Failure("only a built tend can bootstrap a host", "Run dist/tend.");
  const file = (name: string, body: Uint8Array, mode = 0o644): Parameters<typeof packTar>[0][number] => ({
    header: { name, size: body.length, mode },
    body,
  });
  const entries = [file("tend", program, 0o755), ...signers ? [file("signers", signers)] : []];
  if (!upstream) entries.push({ header: { name: "tree", type: "directory", size: 0, mode: 0o755 } });
  for (const { name, type, mode, target } of upstream ? [] : membersOfDir(tree.system, tree.dir)) {
    if (type === "special" || name.split("/").includes(".git")) continue;
    const header = { name: `tree/${name}`, size: 0, mode: mode & 0o755, linkname: target };
    if (type === "file") {
      entries.push(file(header.name, tree.system.read(`${tree.dir}/${name}`)!, header.mode));
    } else entries.push({ header: { ...header, type: type === "dir" ? "directory" : "symlink" } });
  }
  return {
    archive: new Blob([await packTar(entries) as Uint8Array<ArrayBuffer>]),
    upstream,
    signed: !!signers,
  };
}

/** Installs tend and the tree on a host, and puts the host's public key in this tree. */
export async function bootstrap(
  remote: Remote,
  { archive, upstream, signed }: Kit,
  tree: Tree,
): Promise<Exit> {
  const host = remote.target.replace(/.*@/, "");
  const quiet: Remote = {
    ...remote,
    onOutput: (text, stream) => stream === "stderr" && remote.onOutput?.(text, stream),
  };
  const upload = await ssh(
    quiet,
    `sh -c 'd=$(mktemp -d /var/tmp/tend.XXXXXXXX) && cat >"$d/kit.tar" && echo "$d"'`,
    archive,
  );
  const dir = /^\/var\/tmp\/tend\.\w+$/m.exec(upload.stdout)?.[0];
  if (!upload.ok || !dir) return { ...upload, ok: false, code: upload.code || 1 };

  // Through sh where it can be, since /var/tmp may be mounted noexec.
  const init = `as_root ${Deno.env.get("TEND_SELF") ? "sh " : ""}${dir}/tend init --host ${show([host])}${
    signed ? ` --signers ${dir}/signers` : ""
  }`;
  const installed = await runScript(remote, [
    `trap 'as_root rm -rf ${dir}' EXIT`,
    `as_root tar -xpf ${dir}/kit.tar -C ${dir}`,
    ...upstream
      ? [
        `command -v git >/dev/null || { ${init} -q`,
        `  as_root /usr/local/bin/tend pkg install "$(command -v emerge >/dev/null && echo dev-vcs/)git"; }`,
        `${init} ${show([`--branch=${upstream.branch}`, "--", upstream.url])}`,
      ]
      : [
        `[ -e ${TREE} ] || { as_root cp -RP ${dir}/tree ${TREE}.new; as_root mv ${TREE}.new ${TREE}; }`,
        init,
      ],
  ]);
  if (!installed.ok) return installed;

  const shown = await runScript(quiet, [`cat ${show([`${TREE}/${publicKeyName(host)}`])}`]);
  const key = /^age1\w+$/m.exec(shown.stdout)?.[0];
  if (key) await saveFile(tree.system, `${tree.dir}/${publicKeyName(host)}`, { content: `${key}\n` });
  return shown.ok ? installed : shown;
}
