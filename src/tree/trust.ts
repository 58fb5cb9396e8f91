import { basename } from "@std/path/posix";
import { Failure } from "../errors.ts";
import { isWritableOnlyByRoot } from "../system/fs/links.ts";
import { followLinks } from "../system/fs/paths.ts";
import { shellQuote } from "../system/process/exec.ts";
import type { Stat, System } from "../system/system.ts";

/** These directories grow with the fleet or hold no input, so their files are checked only when read. */
const CHECKED_ON_READ = ["hosts.d", "registry.d", "keys.d", "secrets.d", "data.d", ".git"];
const STICKY = 0o1000;

/** Whoever can change the tree can run code as root, so root reads only what no other user can write. */
export class Trust {
  readonly #system: System;
  readonly #seen = new Map<string, Stat | undefined>();
  readonly #walked = new Set<string>();

  constructor(system: System) {
    this.#system = system;
  }

  /** Checks a file, and every directory on the way to it. Returns the path without symlinks. */
  check(path: string): string {
    if (!this.#system.privileged) return this.#system.resolve(path);
    this.#stat("/");
    return followLinks(path, (it) => this.#stat(it)?.type === "link" ? this.#system.readLink(it) : undefined);
  }

  /** Checks a directory and all in it, since a playbook may import any of its modules. */
  checkAll(path: string): void {
    if (this.#system.privileged) this.#walk(this.check(path), basename(path));
  }

  #walk(real: string, name: string): void {
    const stat = this.#stat(real);
    if (stat?.type === "link") return this.#walk(this.check(real), name);
    if (stat?.type !== "dir" || this.#walked.has(real)) return;
    this.#walked.add(real);
    this.#refuseUnless(isWritableOnlyByRoot(stat), real);
    if (CHECKED_ON_READ.includes(name)) return;
    for (const it of this.#system.list(real)) this.#walk(`${real}/${it}`, it);
  }

  /** Returns the plain file that an earlier check found at the path, which saves a second stat. */
  fileAt(path: string): Stat | undefined {
    const stat = this.#seen.get(path);
    return stat?.type === "file" ? stat : undefined;
  }

  #stat(path: string): Stat | undefined {
    if (this.#seen.has(path)) return this.#seen.get(path);
    const stat = this.#system.stat(path);
    // On the way to the tree, a directory like /tmp is safe: nobody can move root's entries in it.
    const isProtected = stat?.uid === 0 &&
      (stat.type === "link" || (stat.type === "dir" && (stat.mode & STICKY) !== 0));
    this.#refuseUnless(!stat || isProtected || isWritableOnlyByRoot(stat), path);
    this.#seen.set(path, stat);
    return stat;
  }

  #refuseUnless(safe: boolean, path: string): void {
    if (safe) return;
    const realPath = this.#system.locate(path);
    const quoted = shellQuote([realPath]);
    throw new Failure(
      `users other than root can write to ${realPath}, and so could run code as root`,
      `If you trust what is there, run: chown -h root ${quoted} && chmod go-w ${quoted}`,
    );
  }
}
