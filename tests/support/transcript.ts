// A transcript is prose with steps in it, each indented by two spaces:
//
//   $ command
//   > the next line of the same step
//   its output, with stderr; ... matches any text, or any lines when it stands alone; (blank) is an empty line
//   [its exit code, unless that is 0]
//
// Each step runs in a fresh Bash with the functions of helpers.sh, so only files and processes outlive it.
// The shell has `set -e -o pipefail`: the first command that fails, in a pipeline too, ends the step with its
// code. A command that is expected to fail is therefore a step of its own, which ends in [N].
//
// Bash does not stop for a failure to the left of `&&` or `||`, after `!`, or in a `$(...)` that is an
// argument. Put commands on lines of their own instead. A reader that leaves early, such as `head` or
// `grep -q`, can kill the writer of its pipe, so use `sed -n 1p` or a file.
//
// A step that exits with 77, as `needs FEATURE` does, is skipped.
//
// With UPDATE=1, output that differs is written back, to be read in `git diff`.
//
// In a page of the manual, the sessions are its console blocks, and a block that starts with a path in a comment
// is written there.

import { createPatch } from "diff";
import { CHECKOUT } from "./shell.ts";

/** The exit code of a command that does not apply to this back end. */
const SKIPPED = 77;

/** scripts/test sets this to the transcripts and back ends that were named on its command line. */
const SELECTED = Deno.env.get("TEND_TEST_ONLY")?.split(" ");

/** Lists the files of a directory that have the ending, as paths from the checkout's root. */
export function filesIn(dir, ending) {
  const names = [...Deno.readDirSync(`${CHECKOUT}/${dir}`)].map(({ name }) => name).sort();
  return names.filter((name) => name.endsWith(ending)).map((name) => `${dir}/${name}`);
}

/** Registers a test. `open` gives a disposable with `run(command)`. */
export function testTranscript(path, open, { name = path, ignore } = {}) {
  if (SELECTED && !SELECTED.includes(path) && !SELECTED.includes(name)) return;
  const source = Deno.readTextFileSync(`${CHECKOUT}/${path}`);
  const isPage = path.endsWith(".md");
  const text = isPage ? fromPage(source) : source;
  Deno.test(`${name}: ${text.split("\n")[0]}`, { ignore }, async () => {
    await using place = await open();
    const actual = await replay(text, place.run);
    if (Deno.env.get("UPDATE") && !isPage) Deno.writeTextFileSync(`${CHECKOUT}/${path}`, actual);
    else if (actual !== text) throw new Error(createPatch(path, text, actual, "expected", "actual"));
  });
}

export function blocksOf(page) {
  return [...page.matchAll(/^```(\w+)\n(.*?)^```$/gms)].map(([, language, code]) => ({ language, code }));
}

function fromPage(page) {
  const sessions = blocksOf(page).flatMap(({ language, code }) => {
    const [, path, content] = /^(?:\/\/|#) (\/\S+)\n(.*)/s.exec(code) ?? [];
    if (path) return `$ put ${path} <<'END'\n${`${content}END`.replace(/^/gm, "> ")}\n`;
    return language === "console" ? code.replace(/^\$ (?=\.\/tend )/gm, "$ cd /opt; ") : [];
  });
  const lines = sessions.join("").split("\n").slice(0, -1).map((line) => `  ${line || "(blank)"}\n`);
  return `Its examples work as shown.\n\n${lines.join("")}`;
}

async function replay(text, run) {
  const steps = [...text.matchAll(/^( {2}\$ .*\n(?: {2}>.*\n)*)((?: {2}(?!\$ ).*\n)*)/gm)];
  if (steps.length === 0) throw new Error("the transcript has no commands");
  let actual = "";
  let done = 0;
  for (const { 0: whole, 1: command, 2: expected, index } of steps) {
    const { code, output } = await run(command.replace(/^ {2}[$>] ?/gm, ""));
    const lines = [...output ? output.replace(/\n$/, "").split("\n") : [], ...code ? [`[${code}]`] : []];
    const got = lines.map((line) => `  ${line || "(blank)"}\n`).join("");
    if (/^ {2}>/.test(got) || /^ {2}\$ /m.test(got)) {
      throw new Error(`this output would be read back as a command:\n${command}${got}`);
    }
    // A wildcard never stands for the exit code.
    const matches = pattern(expected).test(got) && expected.endsWith(`[${code}]\n`) === (code !== 0);
    actual += text.slice(done, index) + command + (matches || code === SKIPPED ? expected : got);
    done = index + whole.length;
  }
  return actual + text.slice(done);
}

function pattern(expected) {
  const lines = expected.split("\n").slice(0, -1)
    .map((line) => line === "  ..." ? "(?:.*\\n)*" : `${line.split("...").map(RegExp.escape).join(".*")}\\n`);
  return new RegExp(`^${lines.join("")}$`);
}
