// A transcript is prose with steps in it, each indented by two spaces:
//
//   $ command
//   > the next line of the same step
//   its output, with stderr; ... matches any text, or any lines when it stands alone; (blank) is an empty line
//   [its exit code, unless that is 0]
//
// Each step runs in a fresh Bash with the functions of helpers.sh, so only files and processes outlive it.
// The shell has `set -e -o pipefail`: the first command that fails, in a pipeline too, ends the step with its
// code. A command that is expected to fail is therefore the last of its step, which ends in [N].
//
// Bash does not stop for a failure to the left of `&&` or `||`, after `!`, or in a `$(...)` that is an
// argument. Put commands on lines of their own instead. A reader that leaves early, such as `head` or
// `grep -q`, can kill the writer of its pipe, so use `sed -n 1p` or a file.
// For a command that is killed, `{ COMMAND; } 2>/dev/null` hides the message in which Bash gives its pid.
//
// A step that prints a reason and exits with 77, as `needs FEATURE` does, is skipped and reported.
//
// With UPDATE=1, output that differs is written back, to be read in `git diff`.
//
// In a page of the manual, the steps are its console blocks, and a block that starts with a path in a comment
// is written to that path.

import { createPatch } from "diff";
import { isSelected, reportSkip } from "./runner.ts";
import { CHECKOUT } from "./shell.ts";

/** This is the exit code of a step that does not apply where it runs. */
const SKIPPED = 77;

/** This keeps an [N] from being satisfied by an earlier command, which would leave the rest unrun. */
const ONLY_LAST_MAY_FAIL = String.raw`trap 'step_code=$?; set +e -T; ` +
  String.raw`trap "echo \"the step failed before: \$BASH_COMMAND\"; exit \$step_code" DEBUG' ERR; `;

/** Lists the files of a directory that have the ending, as paths from the checkout's root. */
export function filesIn(dir, ending) {
  const names = [...Deno.readDirSync(`${CHECKOUT}/${dir}`)].map(({ name }) => name).sort();
  return names.filter((name) => name.endsWith(ending)).map((name) => `${dir}/${name}`);
}

/**
 * Registers a transcript as a test. `open` returns a disposable with `run(command)`. `skip` is a reason not
 * to run it, and `schedule` comes from `concurrently`.
 */
export function testTranscript(path, open, { name = path, skip, schedule = (test) => test } = {}) {
  if (!isSelected(path, name)) return;
  const source = Deno.readTextFileSync(`${CHECKOUT}/${path}`);
  const isPage = path.endsWith(".md");
  const text = isPage ? pageToTranscript(source) : source;
  async function test() {
    await using place = await open(path);
    const { actual, skipped } = await replay(text, place.run);
    for (const [reason, steps] of Map.groupBy(skipped, (step) => step.reason)) {
      reportSkip(`${path}:${steps.map(({ line }) => line)}${name === path ? "" : ` for ${name}`}`, reason);
    }
    if (Deno.env.get("UPDATE") && !isPage) Deno.writeTextFileSync(`${CHECKOUT}/${path}`, actual);
    else if (actual !== text) throw new Error(createPatch(path, text, actual, "expected", "actual"));
  }
  if (skip) reportSkip(name, skip);
  Deno.test(`${name}: ${text.split("\n")[0]}`, { ignore: Boolean(skip) }, skip ? test : schedule(test));
}

/**
 * Deno runs the tests of one file in turn. With this schedule, the first test starts all of them, `limit` at
 * a time, and each then waits for its own result.
 */
export function concurrently(limit) {
  const queue = [];
  async function work() {
    while (queue.length > 0) await queue.shift()();
  }
  return (test) => {
    const { promise, resolve, reject } = Promise.withResolvers();
    promise.catch(() => {}); // The failure is reported when Deno gets to this test.
    queue.push(() => test().then(resolve, reject));
    return () => {
      for (; limit > 0; limit--) work();
      return promise;
    };
  };
}

/** Returns the fenced blocks of a Markdown page. */
export function codeBlocks(page) {
  return [...page.matchAll(/^```(\w+)\n(.*?)^```$/gms)].map(([, language, code]) => ({ language, code }));
}

function pageToTranscript(page) {
  const sessions = codeBlocks(page).flatMap(({ language, code }) => {
    const [, path, content] = /^(?:\/\/|#) (\/\S+)\n(.*)/s.exec(code) ?? [];
    if (path) return `$ put ${path} <<'END'\n${`${content}END`.replace(/^/gm, "> ")}\n`;
    return language === "console" ? code.replace(/^\$ (?=\.\/tend )/gm, "$ cd /opt; ") : [];
  });
  const lines = sessions.join("").split("\n").slice(0, -1).map((line) => `  ${line || "(blank)"}\n`);
  return `Its examples work as shown.\n\n${lines.join("")}`;
}

/** Runs the steps. `actual` is the transcript with the real output wherever that does not match. */
export async function replay(text, run) {
  const steps = [...text.matchAll(/^( {2}\$ .*\n(?: {2}>.*\n)*)((?: {2}(?!\$ ).*\n)*)/gm)];
  if (steps.length === 0) throw new Error("the transcript has no commands");
  const skipped = [];
  let actual = "";
  let done = 0;
  for (const { 0: whole, 1: command, 2: expected, index } of steps) {
    const expectedCode = Number(/^ {2}\[(\d+)\]\n(?!.)/ms.exec(expected)?.[1] ?? 0);
    // With a trap set, Bash would add a message of its own about a command that dies of a signal.
    const guard = expectedCode > 0 && expectedCode < 128 ? ONLY_LAST_MAY_FAIL : "";
    const { code, output } = await run(guard + command.replace(/^ {2}[$>] ?/gm, ""));
    const lines = [...output ? output.replace(/\n$/, "").split("\n") : [], ...code ? [`[${code}]`] : []];
    const got = lines.map((line) => `  ${line || "(blank)"}\n`).join("");
    if (/^ {2}>/.test(got) || /^ {2}\$ /m.test(got)) {
      throw new Error(`this output would be read back as a command:\n${command}${got}`);
    }
    const isSkipped = code === SKIPPED && output !== "";
    if (isSkipped) skipped.push({ line: text.slice(0, index).split("\n").length, reason: lines.at(-2) });
    // A wildcard never stands for the exit code.
    const matches = pattern(expected).test(got) && expected.endsWith(`[${code}]\n`) === (code !== 0);
    actual += text.slice(done, index) + command + (matches || isSkipped ? expected : got);
    done = index + whole.length;
  }
  return { actual: actual + text.slice(done), skipped };
}

function pattern(expected) {
  const lines = expected.split("\n").slice(0, -1)
    .map((line) => line === "  ..." ? "(?:.*\\n)*" : `${line.split("...").map(RegExp.escape).join(".*")}\\n`);
  return new RegExp(`^${lines.join("")}$`);
}
