import { dirname, fromFileUrl } from "@std/path/posix";

export const CHECKOUT = fromFileUrl(import.meta.resolve("../..")).replace(/\/$/, "");
export const TEND = `${CHECKOUT}/dist/tend`;
export const PATH = "/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin";

/** Runs a script with only the given environment. `prefix` is a command that runs the shell somewhere else. */
export async function sh(script, { shell = "sh", prefix = [], env = {}, cwd = "/" } = {}) {
  const [program, ...args] = [...prefix, shell, "-c", `exec 2>&1; umask 022\n${script}`];
  const { code, stdout, stderr } = await new Deno.Command(program, {
    args,
    cwd,
    env: { PATH, LC_ALL: "C", ...env },
    clearEnv: true,
    stdin: "null",
  }).output();
  return { code, output: new TextDecoder().decode(stdout) + new TextDecoder().decode(stderr) };
}

/** Runs one step of a transcript in a fresh Bash, which reads `prelude` and then stops at the first failure. */
export function runStep(command, { prelude = `. '${CHECKOUT}/tests/support/helpers.sh'`, ...options } = {}) {
  const strict = "set -e -o pipefail; shopt -s inherit_errexit";
  return sh(`${strict}; ${prelude}\n${command}`, { ...options, shell: "bash" });
}

/** Makes a directory that is removed when its `using` ends. */
export function scratch() {
  const path = Deno.realPathSync(Deno.makeTempDirSync({ prefix: "tend-test-" }));
  return { path, [Symbol.dispose]: () => Deno.removeSync(path, { recursive: true }) };
}

/** Writes a file without a `System`, whose writes would move the working directory of all parallel tests. */
export function put(dir, path, text) {
  Deno.mkdirSync(dirname(dir.path + path), { recursive: true });
  Deno.writeTextFileSync(dir.path + path, text);
}

/** Runs a script that runs playbooks, for which the test runner's event loop is never idle enough. Gives its output. */
export async function runScript(path) {
  const args = ["run", "--allow-all", "--no-check", path];
  const { stdout, stderr } = await new Deno.Command(Deno.execPath(), { args, cwd: CHECKOUT }).output();
  return new TextDecoder().decode(stdout) + new TextDecoder().decode(stderr);
}
