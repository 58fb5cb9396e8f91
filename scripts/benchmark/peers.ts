// Run by scripts/bench, inside the system that it makes.

import { ansible, cfengine, puppet, tend, type Tool, WORK } from "./standard_host.ts";

interface Sample {
  ms: number;
  mb: number;
}

/** What comes before each timed run. */
const SCENARIOS: Record<string, (tool: Tool) => string> = {
  "first apply": ({ out, reset }) => `rm -rf ${out}; mkdir ${out}; ${reset}`,
  "nothing to change": () => ":",
  "one file changed": ({ out }) => `echo "edit $$" >>${out}/p7-7.conf`,
};

function run(argv: string[]): void {
  const { success, stdout, stderr } = new Deno.Command(argv[0]!, { args: argv.slice(1) }).outputSync();
  const said = new TextDecoder().decode(stdout) + new TextDecoder().decode(stderr);
  // cf-agent exits with 0 whatever happens.
  if (!success || /\berror:/i.test(said)) throw new Error(`${argv.join(" ")} failed:\n${said}`);
}

function sample(argv: string[], before = ":"): Sample {
  run(["sh", "-ec", `${before}; sync`]);
  const start = performance.now();
  run(["time", "-f", "%M", "-o", `${WORK}/memory`, ...argv]);
  return { ms: performance.now() - start, mb: Number(Deno.readTextFileSync(`${WORK}/memory`)) / 1024 };
}

function summary(samples: Sample[]): Sample {
  const times = samples.map(({ ms }) => ms).sort((a, b) => a - b);
  return { ms: times[times.length >> 1]!, mb: Math.max(...samples.map(({ mb }) => mb)) };
}

run(["sh", "-c", `rm -rf ${WORK}; mkdir ${WORK}; : >${WORK}/empty.js`]);
const [ours, large, files] = [tend(20), tend(200), cfengine({ packages: false })];
const runs = new Map([[ours, 21], [large, 7], [files, 21], [cfengine({ packages: true }), 3], [puppet(), 3]]);
if (Deno.args.includes("--ansible")) runs.set(ansible(), 1);

// Once unmeasured, for the caches.
for (const [tool, count] of runs) if (count > 1) sample(tool.argv, SCENARIOS["first apply"]!(tool));

for (const [scenario, before] of Object.entries(SCENARIOS)) {
  const samples = new Map([...runs.keys()].map((tool): [Tool, Sample[]] => [tool, []]));
  const empty = [];
  // In turns, so that a slow minute of the machine hits all alike.
  for (let round = 0; round < runs.get(ours)!; round++) {
    empty.push(sample(["/opt/deno", "run", `${WORK}/empty.js`]));
    for (const [tool, count] of runs) {
      if (round >= count) continue;
      samples.get(tool)!.push(sample(tool.argv, before(tool)));
      if (tool !== large) run(["diff", "-r", "--exclude=*.cf-before-edit", ours.out, tool.out]);
    }
  }
  const rows: [string, Sample][] = [...samples].map(([{ name }, list]) => [name, summary(list)]);
  console.log(`\n${scenario}: the median time, its ratio to tend's, and the peak memory`);
  for (const [name, { ms, mb }] of [...rows, ["an empty Deno script", summary(empty)] as const]) {
    const figures = [`${Math.round(ms)} ms`, (ms / rows[0]![1].ms).toFixed(2), `${Math.round(mb)} MB`];
    console.log(`  ${name.padEnd(30)}${figures.map((it) => it.padStart(11)).join("")}`);
  }
}
