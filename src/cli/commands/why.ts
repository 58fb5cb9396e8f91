import { join, resolve } from "@std/path/posix";
import { findResource, sameState } from "../../engine/resource.ts";
import { Failure } from "../../errors.ts";
import { pathSpellings } from "../../resources/file/declare_path.ts";
import { RESOURCES } from "../../resources/mod.ts";
import { Copies } from "../../state/copies.ts";
import { Ledger } from "../../state/ledger.ts";
import { type Entry, entryKey } from "../../state/records.ts";
import { Temp } from "../../state/temp.ts";
import type { Command } from "../command.ts";
import type { Context } from "../context.ts";
import { columns } from "../output.ts";
import { showTime } from "../time.ts";

export const why: Command = {
  name: "why",
  operands: "PATH|NAME",
  count: [1, 1],
  summary: "show which playbook owns a path, package, service or user, and what was there before",
  examples: ["why /etc/ssh/sshd_config"],
  async run(context) {
    const { system, input: { operands: [asked = ""] } } = context;
    const ledger = new Ledger(context.existingState());
    const path = system.live ? resolve(asked) : join("/", asked);
    // A symlink may be tend's itself, and so may what it leads to.
    const names = [asked, asked.replace(/\.service$/, ""), ...pathSpellings(system, path)];
    const entries = ledger.entries().filter(({ kind, id }) =>
      names.includes(id) || names.includes(findResource(RESOURCES, kind).subject(id))
    );
    if (entries.length === 0) throw new Failure(`no playbook declares ${asked}`);
    const things = [];
    for (const entry of entries) {
      const open = ledger.unfinished().some((name) => ledger.steps(name).get(entryKey(entry)));
      things.push(await explain(context, entry, open));
    }
    return { things };
  },
};

async function explain(
  context: Context,
  { kind, id, since, claims, original, written, changed }: Entry,
  open: boolean,
): Promise<object> {
  const resource = findResource(RESOURCES, kind);
  const copies = new Copies(context.state());
  const observer = { ...context.backendContext(), copies, temp: new Temp(context.state()) };
  const content = resource.file?.hasForeignText?.(original) === false
    ? undefined
    : resource.file?.content(id, original);
  const saved = content && copies.locate(content);
  const current = !resource.isReachable(observer)
    ? undefined
    : await resource.observe(id, observer, { want: claims[0]!.want, last: written });
  const drifted = current === undefined
    ? undefined
    : !open && !sameState(resource, current, written ?? original);
  const now = open
    ? "in a run that has not ended; see `tend status`"
    : drifted
    ? `${resource.show(current)}, changed outside tend`
    : `as tend ${changed ? "left" : "found"} it`;
  const rows = [
    ...claims.map((
      { playbook, phase, at },
    ) => ["playbook", `${playbook}, in its ${phase}${at ? `, at ${at}` : ""}`]),
    ["since", showTime(since)],
    ["original", resource.show(original)],
    ...saved ? [["saved as", saved]] : [],
    ...drifted === undefined ? [] : [["now", now]],
  ];
  context.output.print([
    id.startsWith("/") ? id : `${kind.replace(/-.*/, "")} ${id}`,
    ...columns(rows).map((line) => `  ${line}`),
  ]);
  const owners = claims.map(({ playbook, phase, at }) => ({ playbook, phase, at }));
  return { kind, id, since, owners, original: resource.printable(original), saved, drifted };
}
