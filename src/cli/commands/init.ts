import { resolve } from "@std/path/posix";
import { usageError } from "../../errors.ts";
import { connectRemote, findClone } from "../../fleet/clone.ts";
import { pull } from "../../fleet/pull.ts";
import { readSigners, signersPath } from "../../fleet/signers.ts";
import { checkSource, copyTree, findRegisteredHost } from "../../runner/bash/bashtard_import.ts";
import { skipDirectives } from "../../runner/directives.ts";
import { SECRETS } from "../../secrets/audiences.ts";
import { ensureKey } from "../../secrets/keyring.ts";
import { forgetPull, readLastPull } from "../../state/last_pull.ts";
import { Ledger } from "../../state/ledger.ts";
import { lock } from "../../state/lock.ts";
import { isDir, makeDirs, readText, saveFile } from "../../system/fs/files.ts";
import { realSystem } from "../../system/real.ts";
import { checkName } from "../../tree/names.ts";
import {
  expandRoles,
  recordedPlaybooks,
  register,
  registeredPlaybooks,
  registryPath,
} from "../../tree/registry.ts";
import type { Tree } from "../../tree/tree.ts";
import { type Command, SIGNERS } from "../command.ts";
import type { Context } from "../context.ts";
import { install } from "../install.ts";
import { DEFAULTS, scaffoldFiles, writeTree } from "../scaffold.ts";

export const init: Command = {
  name: "init",
  operands: "[URL]",
  count: [0, 1],
  summary: "make or clone the tree, and record this host's name; safe to repeat",
  examples: ["init", "init --host web1", "init git@example.com:ops/tree.git --branch production"],
  flags: [
    { name: "branch", value: "BRANCH", summary: "follow this branch, not the repository's default" },
    SIGNERS,
    { name: "from", value: "DIR", summary: "copy a Bashtard tree, and adopt this host's playbooks" },
  ],
  async run(context) {
    const { system, treeDir, input: { operands: [url] } } = context;
    context.requireRoot();
    const [from, branch, signers] = ["from", "branch", "signers"].map((it) => context.flag(it));
    if (url === undefined ? branch : from || !url) {
      throw usageError(branch && !url ? "--branch needs the URL" : "give a URL or --from");
    }
    const source = from && checkSource(system, resolve(system.live ? "." : "/", from), treeDir);
    const host = context.hostName() ??
      checkName("host", source ? findRegisteredHost(system, source, Deno.hostname()) : Deno.hostname());
    // A tree that a commit has broken must not keep a clone from being pointed at a better one.
    if (url === undefined) context.treeFor(host);
    const state = context.state();
    makeDirs(realSystem, system.locate("/")); // --root may name a new directory.
    using _lock = lock(state);
    const former = state.hostName();
    const ledger = new Ledger(state);
    const added = recordedPlaybooks(ledger).filter((name) => ledger.isAdded(name));

    const fresh = !isDir(system, treeDir);
    if (signers) {
      await saveFile(system, signersPath(state), { content: readSigners(resolve(signers)), mode: 0o600 });
    }
    const joins = former === undefined || (url !== undefined && !readLastPull(state)?.commit);
    if (url !== undefined) await clone(context, { host, url, branch });
    const tree = context.treeFor(host);
    const adopted = source ? await adopt(context, { source, tree, ledger }) : undefined;
    // In a clone, a new tree's files would be local edits that are in the way of a pull.
    const written = findClone(context.treeLocation(host)) ? [] : await writeTree(context);
    // A renamed host starts with the roles and playbooks that it has, or its next sync would delete them.
    if (!system.stat(registryPath(tree))) {
      const roles = former ? tree.roles(former).map((role) => `@${role}`) : [];
      await register(tree, [...roles, ...added.filter((name) => !expandRoles(tree, roles).includes(name))]);
      written.push(registryPath(tree));
    }
    written.push(...await ensureKey(tree, state));
    if (joins) await skipDirectives(state, treeDir);
    if (fresh) context.say("changed", `created ${system.locate(treeDir)}`);
    else for (const path of written) context.say("changed", `wrote ${system.locate(path)}`);

    if (former !== host) {
      await state.recordHostName(host);
      context.say("changed", `this host is ${host}`);
      for (const dir of former ? ["hosts.d", `${SECRETS}/hosts`] : []) {
        const [oldPath, newPath] = [`${treeDir}/${dir}/${former}`, `${treeDir}/${dir}/${host}`];
        if (!system.stat(oldPath) || system.stat(newPath)) continue;
        context.say(
          "warning",
          `${system.locate(oldPath)} no longer applies; to keep it, rename it to ${host}`,
        );
      }
    }
    if (system.live && system.privileged) await install(context, { replace: true });
    const next = source
      ? "stop Bashtard's cron job, then: tend diff --sandbox"
      : url
      ? "tend diff, tend sync"
      : "tend list, tend add NAME";
    if (!context.output.json) context.say("info", `Next: ${next}, tend schedule`);
    return { host, tree: system.locate(treeDir), state: system.locate(state.dir), adopted };
  },
};

/** A first clone that fails leaves no clone behind. */
async function clone(
  context: Context,
  { host, url, branch }: { host: string; url: string; branch?: string },
): Promise<void> {
  const { system, treeDir } = context;
  const location = context.treeLocation(host);
  const made = [treeDir, `${treeDir}/.git`].find((path) => !system.stat(path));
  try {
    const clone = await connectRemote(location, {
      url: realSystem.stat(resolve(url)) ? resolve(url) : url,
      branch,
    });
    // What an earlier `init` wrote would only be in the way.
    for (const [name, content] of made ? Object.entries(scaffoldFiles(context)) : []) {
      if (readText(system, `${treeDir}/${name}`) === content) system.remove(`${treeDir}/${name}`);
    }
    const pulled = await pull(clone, { branch });
    if (pulled) context.say("changed", `pulled ${pulled}`);
  } catch (error) {
    const { commit, next } = readLastPull(location.state) ?? {};
    if (made && !commit && !next) {
      system.removeAll(made);
      forgetPull(location.state);
    }
    throw error;
  }
}

/** Copies a tree, and marks its registered playbooks as added, so that no `add` runs again. Resolves to those. */
async function adopt(
  context: Context,
  { source, tree, ledger }: { source: string; tree: Tree; ledger: Ledger },
): Promise<string[]> {
  const { system } = context;
  const origin = context.treeFor(tree.host, source);
  const known = system.stat(registryPath(origin)) !== undefined;
  const names = (known ? registeredPlaybooks(origin) : []).filter((name) => !ledger.isAdded(name));
  // What an earlier `init` has left holds nothing of the admin's.
  const expendable = (path: string): boolean =>
    system.stat(path)?.type === "file" && ["", DEFAULTS].includes(readText(system, path) ?? "");
  const copy = { source, tree: system.resolve(tree.dir), expendable };
  if (await copyTree(system, copy)) context.say("changed", `copied ${system.locate(source)}`);
  for (const name of names) ledger.updatePlaybook(name, { added: true });
  await ledger.close();
  for (const playbook of names) context.output.report({ type: "changed", playbook, message: "adopted" });
  if (!known) {
    context.say("warning", `${system.locate(registryPath(origin))} is missing, so nothing is adopted`);
  }
  return names;
}
