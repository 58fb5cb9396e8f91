const TEND = Deno.realPathSync("dist/tend");
const RUNS = 21;
const work = Deno.makeTempDirSync({ prefix: "tend-bench-" });

async function sh(script: string): Promise<void> {
  const env = { TEND, TEND_CACHEDIR: `${work}/cache` };
  const prelude =
    "umask 022; commit() { git -C admin add -A; git -C admin -c user.name=b -c user.email=b@b commit -qm x; git -C admin push -q origin HEAD; }";
  const args = ["-ec", `${prelude}\n${script}`];
  const { success } = await new Deno.Command("bash", { args, cwd: work, env }).spawn().status;
  if (!success) throw new Error(`failed: ${script}`);
}

function median(values: number[]): number {
  return Math.round(values.sort((a, b) => a - b)[values.length >> 1]!);
}

/** Prints the medians of a command's time, and of the server's processor time and the bytes that it sends. */
async function measure(label: string, command: string, { before = ":", runs = RUNS } = {}): Promise<void> {
  const rows: number[][] = [];
  for (let run = 0; run < runs; run++) {
    await sh(`${before}; : >cpu; : >sent`);
    const start = performance.now();
    await sh(command);
    const cpuSeconds = Deno.readTextFileSync(`${work}/cpu`).split(/\s+/).reduce((sum, it) => sum + +it, 0);
    rows.push([performance.now() - start, cpuSeconds * 1000, Deno.statSync(`${work}/sent`).size]);
  }
  const [ms, cpu, bytes] = [0, 1, 2].map((column) => median(rows.map((row) => row[column]!)));
  console.log(`${label}: ${ms} ms on the host; ${cpu} ms of processor time and ${bytes} bytes on the server`);
}

try {
  // This wraps the server's git-upload-pack, to record its processor time and what it sends.
  const serve = `TIMEFORMAT='%3U %3S'\n(time git upload-pack "$@") 2>>${work}/cpu | tee -a ${work}/sent\n`;
  Deno.writeTextFileSync(`${work}/serve`, `#!/bin/bash\n${serve}`, { mode: 0o755 });
  Deno.writeTextFileSync(`${work}/config`, `[remote "origin"]\nuploadpack = ${work}/serve\n`);
  const tend = `GIT_CONFIG_GLOBAL=${work}/config "$TEND" --root host -q`;
  for (const hosts of [10, 10_000]) {
    await sh(
      `rm -rf admin tree.git host; git init -q --bare tree.git; git clone -q tree.git admin 2>/dev/null; cd admin
      mkdir -p registry.d hosts.d keys.d/hosts roles.d/web playbooks.d; cp -R "\${TEND%/*/*}/playbooks.d-example/motd" playbooks.d; echo motd >roles.d/web/playbooks
      for n in $(seq ${hosts}); do echo @web >registry.d/h$n; echo address=$n >hosts.d/h$n; echo age1$RANDOM$RANDOM$RANDOM$RANDOM$n >keys.d/hosts/h$n; done
      rm keys.d/hosts/h1; cd ..; commit; git -C tree.git gc -q`,
    );
    const init = `${tend} init --host h1 ${work}/tree.git`;
    await measure(`${hosts} hosts, first clone`, init, { before: "rm -rf host", runs: 3 });
    await measure(`${hosts} hosts, no new commit`, `${tend} sync`);
    const newCommit = "echo x=$RANDOM >>admin/hosts.d/h2; commit";
    await measure(`${hosts} hosts, a new commit`, `${tend} sync`, { before: newCommit });
  }
} finally {
  Deno.removeSync(work, { recursive: true });
}
