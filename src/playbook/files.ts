import { basename, dirname, join } from "@std/path/posix";
import type { FileOptions, Files, Result, TemplateOptions } from "../api.ts";
import { accountId } from "../backends/accounts/database.ts";
import type { Origin } from "../engine/claims.ts";
import type { Ledger } from "../engine/ledger.ts";
import { keyOf } from "../engine/records.ts";
import { Failure } from "../errors.ts";
import { type PathInput, pathResource, type PathState, type PathWant } from "../resources/path.ts";
import { resolveTrusted, trustedTarget } from "../system/links.ts";
import { followLinks, isWithin, parentsOf } from "../system/paths.ts";
import { outputTail, show } from "../system/process.ts";
import { sha256, type Source, sourceOf, whole } from "../system/source.ts";
import { checkArgv, checkMode, checkOptions, checkPath, checkText, wrong } from "./arguments.ts";
import { mustBePending, type Scope, skipped } from "./scope.ts";
import { serviceNames } from "./services.ts";
import { openShare, renderShare } from "./share.ts";

const NOTIFY = ["reload", "restart"] as const;
const LINK = [...NOTIFY, "owner", "group"] as const;
const DIR = [...LINK, "mode"] as const;
const FILE = [...DIR, "validate", "secret", "inPlace", "replaceLink"] as const;

interface Request {
  path: string;
  type: PathWant["type"];
  options: FileOptions;
  content?: Source;
  target?: string;
}

export function filesOf(scope: Scope): Files {
  const declare = (request: () => Request): Promise<Result> =>
    scope.queue.add((origin) => ensurePath(scope, request(), origin));
  return {
    write: (path, content, options) =>
      declare(() => {
        if (typeof content !== "string" && !(content instanceof Uint8Array)) {
          throw wrong("a file's content", content, "Give a string or a Uint8Array.");
        }
        return { path, type: "file", options: checkOptions(options, FILE), content: sourceOf(content) };
      }),
    template: (path, name, given) =>
      declare(() => {
        const options = checkOptions<TemplateOptions>(given, [...FILE, "vars"]);
        return { path, type: "file", options, content: sourceOf(renderShare(scope, name, options.vars)) };
      }),
    copy: (path, name, options) =>
      declare(() => ({
        path,
        type: "file",
        options: checkOptions(options, FILE),
        content: openShare(scope, name).content,
      })),
    dir: (path, options) => declare(() => ({ path, type: "dir", options: checkOptions(options, DIR) })),
    link: (path, target, options) =>
      declare(() => ({
        path,
        type: "link",
        options: checkOptions(options, LINK),
        target: checkText("a target", target),
      })),
    remove: (path, options) =>
      declare(() => ({ path, type: "absent", options: checkOptions(options, NOTIFY) })),
    original: (path) =>
      scope.queue.add(async () => {
        const { system, ledger, copies } = scope.engine;
        const id = resolveTrusted(system, checkPath(path));
        const original = originalOf(ledger, id);
        const source = original
          ? original.sha256 && await copies.load({ path: id, sha256: original.sha256 })
          : system.open(id);
        return source ? whole(source) : undefined;
      }),
  };
}

export async function ensurePath(scope: Scope, request: Request, origin: Origin): Promise<Result> {
  const { type, target, content, options } = request;
  const { system, ledger, state } = scope.engine;
  const transaction = scope.transaction();
  const id = realPath(scope, request);
  if (isWithin(id, state.dir)) throw new Failure(`${id} is in tend's own state`, "Choose another path.");
  const want: PathWant = {
    type,
    target,
    sha256: content && await sha256(content),
    mode: options.mode === undefined ? undefined : checkMode(options.mode),
    uid: await ownerId(scope, "passwd", options.owner),
    gid: await ownerId(scope, "group", options.group),
    secret: options.secret ? true : undefined,
    inPlace: options.inPlace ? true : undefined,
  };
  const input: PathInput = { content, validate: validator(scope, id, options.validate) };
  const notify = {
    reload: serviceNames(scope, options.reload),
    restart: serviceNames(scope, options.restart),
  };

  // A parent that tend makes is held by every playbook with something in it, and goes with the last.
  for (const parent of type === "absent" ? [] : parentsOf(id)) {
    if (originalOf(ledger, parent)?.type !== "absent" && system.stat(parent)?.type === "dir") continue;
    await transaction.ensure(pathResource, [{ id: parent, want: { type: "dir" }, input: {} }], origin);
  }
  const changed = await transaction.ensure(pathResource, [{ id, want, input }], { ...origin, ...notify });
  // A preview has no staged file to show to a validator.
  if (changed && options.validate && system.preview) scope.report("skipped", `validate ${id}`);
  if (changed && options.secret && !options.mode && (system.stat(id)?.mode ?? 0) & 0o004) {
    scope.report("warning", `${id} is secret, but keeps a mode that lets everyone read it; give it a mode`);
  }
  return { changed };
}

/** The path that a request changes: a write goes through a symlink, while `link` and `remove` mean the link. */
function realPath(scope: Scope, { path, type, options }: Request): string {
  const { system, ledger } = scope.engine;
  const entry = join(resolveTrusted(system, dirname(checkPath(path))), basename(path));
  const { claims } = scope.transaction();
  // The directory may have been moved, and a symlink left in its place.
  claims.move(pathKey(path), entry);
  if (type === "link" || type === "absent" || options.replaceLink) return entry;
  return followLinks(entry, (part) => {
    if (system.stat(part)?.type !== "link") return undefined;
    // The playbook's own link, from when it wanted a link here, is replaced instead.
    const key = pathKey(part);
    const outdated = part === entry && claims.own(ledger.entry(key))?.want.type === "link" &&
      !claims.isDeclared(key);
    return outdated && type === "file" ? undefined : trustedTarget(system, part);
  });
}

async function ownerId(
  scope: Scope,
  database: "passwd" | "group",
  name?: string | number,
): Promise<number | undefined> {
  if (name === undefined) return undefined;
  const { system } = scope.engine;
  const option = database === "passwd" ? "owner" : "group";
  const text = checkText(`the ${option}`, typeof name === "number" ? String(name) : name);
  const id = system.live || system.privileged ? await accountId(system, database, text) : undefined;
  if (id === undefined && system.live) {
    mustBePending(scope, `${database === "passwd" ? "user" : "group"} "${name}"`);
  }
  if (id === undefined) scope.report("skipped", `${option} ${name}`);
  return id;
}

function validator(scope: Scope, path: string, argv?: readonly string[]): PathInput["validate"] {
  if (argv === undefined) return undefined;
  if (!checkArgv("validate", argv).some((word) => word.includes("%s"))) {
    throw new Failure(
      `validate has no %s, so it would not see the new ${path}`,
      "Put %s where the file's path goes.",
    );
  }
  return async (staged) => {
    if (skipped(scope, `validate ${path}`)) return;
    const exit = await scope.engine.system.query(argv.map((word) => word.replaceAll("%s", () => staged)));
    if (exit.ok) return;
    if (exit.code === 127) {
      throw new Failure(`cannot validate the new ${path}: ${outputTail(exit)}`, "Install the program first.");
    }
    throw new Failure(
      `${show(argv)} rejected the new ${path}, so it was not put in place`,
      outputTail(exit).replaceAll(staged, () => `(new) ${path}`),
    );
  };
}

function originalOf(ledger: Ledger, id: string): PathState | undefined {
  return ledger.entry(pathKey(id))?.original as PathState | undefined;
}

export function pathKey(id: string): string {
  return keyOf({ kind: pathResource.kind, id });
}
