// Throwaway Debian hosts with no network, and the built file as /opt/tend. They boot systemd, except
// for the transcripts named no_init*. scripts/test sets TEND_TEST_IMAGE where it can make such hosts.

import { CHECKOUT, scratch, sh, TEND } from "./shell.ts";
import { testTranscripts } from "./transcript.ts";

const image = Deno.env.get("TEND_TEST_IMAGE");
const helpers = Deno.readTextFileSync(`${CHECKOUT}/tests/support/helpers.sh`);

/** The first descendant in another PID namespace. */
function initBelow(pid) {
  try {
    if (Deno.readLinkSync(`/proc/${pid}/ns/pid`) !== Deno.readLinkSync("/proc/self/ns/pid")) return pid;
    const children = Deno.readTextFileSync(`/proc/${pid}/task/${pid}/children`).split(" ").filter(Boolean);
    return children.map((child) => initBelow(Number(child))).find(Boolean);
  } catch {
    return undefined; // It has just ended.
  }
}

async function boot(name) {
  const work = scratch();
  const systemd = !name.startsWith("no_init");
  const fixtures = `--bind-ro=${CHECKOUT}/tests/fixtures:/srv/fixtures`;
  const args = [image, work.path, TEND, fixtures, ...systemd ? ["--boot"] : ["--as-pid2", "sleep", "900"]];
  const child = new Deno.Command("unshare", {
    args: ["--mount", `${CHECKOUT}/tests/support/boot.sh`, ...args],
    stdin: "null",
    stdout: "null",
    stderr: "piped",
  }).spawn();
  let init, log;
  const host = {
    run: (command) =>
      sh(`${helpers}\n${command}`, { prefix: ["nsenter", "-t", `${init}`, "-a"], env: { ROOT: "" } }),
    async [Symbol.asyncDispose]() {
      if (init) Deno.kill(init, "SIGKILL");
      log = new TextDecoder().decode((await child.output()).stderr);
      work[Symbol.dispose]();
    },
  };
  // /opt/tend and /srv/repo show that the process has left this machine's root.
  const up = systemd ? "systemctl is-system-running --wait | grep -Ex 'running|degraded'" : "pgrep -x sleep";
  for (let tries = 0; tries < 300; tries++) {
    await new Promise((resolve) => setTimeout(resolve, 100));
    init = initBelow(child.pid);
    if (init && (await host.run(`test -f /opt/tend -a -d /srv/repo && ${up}`)).code === 0) return host;
  }
  await host[Symbol.asyncDispose]();
  throw new Error(`the host did not boot: ${log}`);
}

export function testInHosts(dir) {
  testTranscripts(dir, boot, { ignore: !image });
}
