import { Ledger } from "../../state/ledger.ts";
import { readDescription } from "../../tree/bundled.ts";
import { expandRoles, recordedPlaybooks, registeredPlaybooks, roleNames } from "../../tree/registry.ts";
import type { Command } from "../command.ts";
import { columns } from "../output.ts";

export const list: Command = {
  name: "list",
  summary: "show this host's playbooks, and those that it could add",
  examples: ["list"],
  run(context) {
    const { assets, output } = context;
    const tree = context.tree();
    const added = registeredPlaybooks(tree);
    const ledger = context.mayChange() ? new Ledger(context.state()) : undefined;
    const recorded = ledger ? recordedPlaybooks(ledger) : [];
    function playbookStatus(name: string): string {
      if (added.includes(name)) return tree.has(name) ? "added" : "missing";
      if (recorded.includes(name)) return ledger?.requirers(name).length ? "required" : "leftover";
      return tree.has(name) ? "available" : "bundled";
    }
    const names = new Set([...added, ...recorded, ...tree.playbookNames(), ...tree.bundled]);
    const playbooks = [...names].map((name) => ({
      name,
      status: playbookStatus(name),
      description: readDescription(tree, assets, name),
    }));
    const roles = roleNames(tree).map((name) => ({
      name,
      status: tree.roles().includes(name) ? "added" : "available",
      playbooks: expandRoles(tree, [`@${name}`]),
    }));
    const roleRows = roles.map(({ name, status, playbooks }) => [`@${name}`, status, playbooks.join(", ")]);
    output.print(columns([...playbooks.map((playbook) => Object.values(playbook)), ...roleRows]));
    return { playbooks, roles };
  },
};
