import type { DownloadOptions, Files, Result, TemplateOptions, TreeOptions } from "../../api.ts";
import { captureCaller } from "../../engine/call_site.ts";
import { checkOptions, checkPath, checkText, DIR, LINK, NOTIFY, wrong } from "../../engine/schema.ts";
import type { Scope } from "../../engine/scope.ts";
import { Failure } from "../../errors.ts";
import { resolveTrusted } from "../../system/fs/links.ts";
import { readAll, readAllLimited, toSource } from "../../system/fs/source.ts";
import { decodeString } from "../../text/encoding.ts";
import { openShare, renderShare } from "../../tree/share.ts";
import { ensurePath, type PathRequest, recordedOriginal } from "./declare_path.ts";
import { ensureDownload } from "./download.ts";
import { editsOf } from "./edit/calls.ts";
import { ensureMirror } from "./mirror.ts";

const FILE = [...DIR, "validate", "secret", "inPlace", "replaceLink"] as const;
const FETCH = ["sha256", "headers", "proxy", "retries", "timeout"] as const;

export function filesOf(scope: Scope): Files {
  function declare<Args extends unknown[]>(request: (...args: Args) => PathRequest) {
    return function call(...args: Args): Promise<Result> {
      return scope.queue.add((origin) => ensurePath(scope, request(...args), origin), captureCaller(call));
    };
  }
  return {
    write: declare((path, content, options) => {
      if (typeof content !== "string" && !(content instanceof Uint8Array)) {
        throw wrong("a file's content", content, "Give a string or a Uint8Array.");
      }
      return { path, type: "file", options: checkOptions(options, FILE), content: toSource(content) };
    }),
    template: declare((path, name, given) => {
      const options = checkOptions<TemplateOptions>(given, [...FILE, "vars"]);
      return { path, type: "file", options, content: toSource(renderShare(scope, name, options.vars)) };
    }),
    copy: declare((path, name, options) => ({
      path,
      type: "file",
      options: checkOptions(options, FILE),
      content: openShare(scope, name).content,
    })),
    dir: declare((path, options) => ({ path, type: "dir", options: checkOptions(options, DIR) })),
    link: declare((path, target, options) => ({
      path,
      type: "link",
      options: checkOptions(options, LINK),
      target: checkText("a target", target),
    })),
    remove: declare((path, options) => ({ path, type: "absent", options: checkOptions(options, NOTIFY) })),
    ...editsOf(scope),
    tree: (path, name, given) =>
      scope.queue.add((origin) => {
        const options = checkOptions<TreeOptions>(given, [...DIR, "dirMode", "secret", "vars", "purge"]);
        return ensureMirror(scope, { path, name, options }, origin);
      }),
    download: (path, url, given) =>
      scope.queue.add((origin) => {
        const options = checkOptions<DownloadOptions>(given, [...FILE, ...FETCH]);
        return ensureDownload(scope, { path, url, options }, origin);
      }),
    read: (path) =>
      scope.queue.add(() => {
        const { system } = scope.engine;
        const real = resolveTrusted(system, checkPath(path));
        if (system.stat(real)?.type === "special") throw new Failure(`${real} is not a plain file`);
        const source = system.open(real);
        return source && decodeString(readAllLimited(source, real), real);
      }),
    original: (path) =>
      scope.queue.add(async () => {
        const { system, ledger, copies } = scope.engine;
        const id = resolveTrusted(system, checkPath(path));
        const original = recordedOriginal(ledger, id);
        const source = original
          ? original.sha256 && await copies.load({ path: id, sha256: original.sha256 })
          : system.open(id);
        return source ? readAll(source) : undefined;
      }),
  };
}
