// This script runs in a throwaway host. It makes random mistakes in the tree, lets an unattended sync apply each, and
// checks that the admin can still log in and become root. Its arguments are the seed and the number of mistakes.

const [seed, count] = Deno.args.map(Number);
const FILES = [
  "registry.d/box",
  "defaults",
  "hosts.d/box",
  "playbooks.d/users/playbook.ts",
  "playbooks.d/ssh/playbook.ts",
  "playbooks.d/ssh/etc/defaults",
  "playbooks.d/ssh/share/sshd_config",
].map((name) => `/etc/tend/${name}`);

let state = seed;
function random(below) {
  state = (state * 48271) % (2 ** 31 - 1);
  return state % below;
}
const pick = (list) => list[random(list.length)];

function changeLine(text, change) {
  const lines = text.split("\n");
  const index = pick([...lines.keys()].filter((it) => /^[^#/]/.test(lines[it])));
  return index === undefined ? text : lines.with(index, change(lines[index])).join("\n");
}

const MISTAKES = {
  emptied: () => "",
  truncated: (text) => text.slice(0, random(text.length + 1)),
  "without a line": (text) => changeLine(text, () => ""),
  misspelt: (text) => changeLine(text, (line) => [...line].toSpliced(random(line.length), 1).join("")),
  throwing: (text) => text.replace(/^}$/m, 'throw new Error("thrown");\n}'),
};

function run(...argv) {
  const { stdout, stderr } = new Deno.Command(argv[0], { args: argv.slice(1) }).outputSync();
  return new TextDecoder().decode(stdout) + new TextDecoder().decode(stderr);
}

const good = new Map(FILES.map((path) => [path, Deno.readTextFileSync(path)]));
const log = [];
for (let step = 0; step < count; step++) {
  // Mistakes pile up, until someone puts the tree right.
  if (random(2) === 0) {
    for (const [path, text] of good) Deno.writeTextFileSync(path, text);
    log.push("all fixed");
  }
  const [path, mistake] = [pick(FILES), pick(Object.keys(MISTAKES))];
  Deno.writeTextFileSync(path, MISTAKES[mistake](Deno.readTextFileSync(path)));
  // Half of the runs approve every removal, so that the last way in is guarded alone.
  const flags = ["--unattended", ...random(2) === 0 ? ["--set", "tend.allow_removal=all"] : []];
  log.push(`${path} is ${mistake}; tend sync ${flags.join(" ")}`, run("tend", "sync", ...flags));
  const answer = run("become-root");
  if (answer !== "root\n") throw new Error(`the admin is locked out: ${answer}\n${log.join("\n")}`);
}
console.log(`the admin could become root after each of ${count} mistakes`);
