import { assertEquals } from "@std/assert";
import { walkSync } from "@std/fs/walk";
import { relative } from "@std/path/posix";
import { CHECKOUT, runStep } from "./shell.ts";
import { replay } from "./transcript.ts";

const MAX_COLUMNS = 110;

/** These show that old state still reads, so they stay as they were written. */
const FROZEN = /^tests\/host\/[^/]*format_[^/]*\.t$/;

const indent = (lines) => lines.map((line) => `  ${line}\n`).join("");

/** Runs a transcript, which passes only if the result is the same as the lines given. */
async function replayLines(...lines) {
  const { actual, skipped } = await replay(indent(lines), runStep);
  return { lines: actual.split("\n").slice(0, -1).map((line) => line.slice(2)), skipped };
}

Deno.test("an unexpected exit code in the middle of a step fails the transcript", async () => {
  const steps = [
    ["$ sh -c 'exit 3'; true"],
    ["$ true", "> sh -c 'exit 3'", "> true"],
    ["$ sh -c 'exit 3' | cat"],
    ['$ for code in 3 0; do sh -c "exit $code"; done'],
    ["$ helper() { sh -c 'exit 3'; true; }; helper"],
    ["$ text=$(sh -c 'exit 3'; true)"],
  ];
  for (const step of steps) assertEquals((await replayLines(...step)).lines, [...step, "[3]"]);
});

Deno.test("an expected exit code passes, but only from the last command of its step", async () => {
  const last = ["$ echo one", "> false", "one", "[1]"];
  assertEquals((await replayLines(...last)).lines, last);
  const { lines } = await replayLines("$ false; grep a /dev/null", "[1]");
  assertEquals(lines.slice(1), ["the step failed before: grep a /dev/null", "[1]"]);
});

Deno.test("a wildcard does not match an exit code", async () => {
  assertEquals((await replayLines("$ false", "...")).lines, ["$ false", "[1]"]);
});

Deno.test("each step runs in a fresh shell", async () => {
  const steps = ["$ name=set; cd /tmp", '$ echo "${name-unset} $PWD"', "unset /"];
  assertEquals((await replayLines(...steps)).lines, steps);
});

Deno.test("a skipped step is reported with its line and reason, and fails without a reason", async () => {
  const lines = ["$ true", "$ lacks=locks because='it has none'; needs locks; false", "unchecked"];
  assertEquals(await replayLines(...lines), { lines, skipped: [{ line: 2, reason: "it has none" }] });
  assertEquals(await replayLines("$ exit 77"), { lines: ["$ exit 77", "[77]"], skipped: [] });
});

Deno.test(`no command line of a transcript is over ${MAX_COLUMNS} columns`, () => {
  const paths = [...walkSync(`${CHECKOUT}/tests`, { exts: [".t"] })].map(({ path }) =>
    relative(CHECKOUT, path)
  );
  const tooLong = paths.filter((path) => !FROZEN.test(path)).flatMap((path) =>
    Deno.readTextFileSync(`${CHECKOUT}/${path}`).split("\n").flatMap((line, index) =>
      /^ {2}[$>] /.test(line) && [...line].length > MAX_COLUMNS ? `${path}:${index + 1}` : []
    )
  );
  assertEquals(tooLong, []);
});
