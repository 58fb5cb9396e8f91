import manifest from "../../package.json" with { type: "json" };
import { EXIT, Failure, usageError } from "../errors.ts";
import { redact } from "../redaction.ts";
import { onUncaughtError } from "../system/process/event_loop.ts";
import { finishLaunch } from "../system/process/launcher.ts";
import { interruption } from "../system/process/signals.ts";
import type { Assets } from "../tree/bundled.ts";
import { COMMANDS } from "./command_list.ts";
import { Context } from "./context.ts";
import { helpFor } from "./help.ts";
import { Output } from "./output.ts";
import { parse } from "./parse.ts";

/** Runs one command line, and resolves to the exit code. */
export async function main(args: string[], assets: Assets): Promise<number> {
  finishLaunch();
  const output = new Output();
  output.json = args.includes("--json"); // This is set before parsing, so that a usage error is JSON too.
  // An error that nobody caught would end the process with a transaction half done.
  onUncaughtError((error) => {
    if (!interruption()) output.error(error);
    return true;
  });
  function reportEarlyExit(): void {
    const remedy = "Make it return or throw instead. The next run rolls it back.";
    output.error(new Failure("a playbook ended the process half way", remedy));
    output.finish({});
    Deno.exitCode = EXIT.failed;
  }
  addEventListener("unload", reportEarlyExit);
  try {
    output.finish(await dispatch(args, output, assets));
    return interruption()?.exit ?? (output.errors.length > 0 ? EXIT.failed : output.exit);
  } catch (error) {
    output.error(error);
    output.finish({});
    return interruption()?.exit ?? (error instanceof Failure ? error.exit : EXIT.failed);
  } finally {
    removeEventListener("unload", reportEarlyExit);
    await output.flush();
  }
}

function dispatch(args: string[], output: Output, assets: Assets): object | Promise<object> {
  const input = parse(args, COMMANDS);
  const { command, flags } = input;
  output.json = flags.has("json");
  output.quiet = flags.has("quiet");
  output.verbose = flags.has("verbose");
  guardConsole(output.json);
  if (flags.has("version")) {
    const commit = assets["build/commit"] || null;
    output.print([`tend ${manifest.version} (${commit ?? "unknown commit"})`]);
    return { version: manifest.version, commit };
  }
  if (flags.has("help")) {
    const help = helpFor(COMMANDS, command);
    output.print(help);
    return { help: help.join("\n") };
  }
  if (!command) throw usageError("a command is missing", helpFor(COMMANDS).join("\n"));
  return command.run(new Context(input, output, assets));
}

/** A playbook's own printing must not end up in the JSON, nor show a secret. */
function guardConsole(json: boolean): void {
  function redactValue(value: unknown): unknown {
    const inFull = { depth: 8, strAbbreviateSize: Infinity };
    const text = typeof value === "string" ? value : Deno.inspect(value, inFull);
    return redact(text) === text ? value : redact(text);
  }
  const { log, info, debug, table, dir, dirxml, warn, error, assert, trace } = console;
  const toStdout = { log, info, debug, table, dir, dirxml };
  for (const [name, original] of Object.entries({ ...toStdout, warn, error, assert, trace })) {
    const print = json && name in toStdout ? error : original;
    const guarded = (...values: unknown[]) => Reflect.apply(print, console, values.map(redactValue));
    Object.assign(console, { [name]: guarded });
  }
}
