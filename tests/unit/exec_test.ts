import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import { untilNextCommand } from "../../src/system/process/cache.ts";
import {
  didNotStart,
  exec,
  orThrow,
  outputTail,
  shellQuote,
  withRetries,
} from "../../src/system/process/exec.ts";

Deno.test("shellQuote quotes only the words that need it", () => {
  assertEquals(shellQuote(["ls", "--a=/b.c", "", "d e", "it's"]), `ls --a=/b.c '' 'd e' 'it'\\''s'`);
});

Deno.test("a shell reads quoted words back as they were", async () => {
  const words = ["$HOME", "`id`", "*", "~", "a\nb", "'", '"', "\\", ""];
  const { stdout } = await exec(["sh", "-c", shellQuote(["printf", "%s|", ...words])]);
  assertEquals(stdout, `${words.join("|")}|`);
});

Deno.test("a command gets its input, and gives its exit code and both outputs", async () => {
  const exit = await exec(["sh", "-c", "cat; echo err >&2; exit 3"], { input: "in" });
  assertEquals(exit, { ok: false, code: 3, stdout: "in", stderr: "err\n" });
});

Deno.test("a missing program is not confused with one that exits with 127", async () => {
  assertEquals(didNotStart(await exec(["/no/such/program"])), true);
  assertEquals(didNotStart(await exec(["sh", "-c", "exit 127"])), false);
});

Deno.test("the tail of an output is its last 15 lines that are not blank", () => {
  const numbers = Array.from({ length: 20 }, (_, index) => index + 1);
  const tail = outputTail({ stdout: numbers.join("\r\n \n"), stderr: "error\n" });
  assertEquals(tail, [...numbers.slice(6), "error"].join("\n"));
});

Deno.test("a failed command becomes an error with its exit code and output", () => {
  const exit = { ok: false, code: 2, stdout: "", stderr: "no such file\n" };
  assertThrows(() => orThrow(["ls", "a b"], exit), Error, "ls 'a b' failed with exit code 2\nno such file");
});

Deno.test("an error that is not transient is not retried", async () => {
  let attempts = 0;
  const fail = () => Promise.reject(new Error(`attempt ${++attempts}`));
  await assertRejects(() => withRetries(3, fail, () => false), Error, "attempt 1");
});

Deno.test("a cached value is read again only after a command has run", async () => {
  let [runs, reads] = [0, 0];
  const cached = untilNextCommand({ runs: () => runs }, () => ++reads);
  assertEquals([await cached(), await cached()], [1, 1]);
  runs++;
  assertEquals(await cached(), 2);
});
