import type { DownloadOptions, Result } from "../../api.ts";
import type { Origin } from "../../engine/claims.ts";
import { checkCount, checkText, checkTimeout, checkVars, wrong } from "../../engine/schema.ts";
import type { Scope } from "../../engine/scope.ts";
import { Failure } from "../../errors.ts";
import { removeIfPresent } from "../../system/fs/files.ts";
import { sha256, type Source, toSource } from "../../system/fs/source.ts";
import { fetchChunks, type FetchRequest, showUrl, TransientError } from "../../system/network.ts";
import { withRetries } from "../../system/process/exec.ts";
import { ensurePath, realPath } from "./declare_path.ts";

export async function ensureDownload(
  scope: Scope,
  { path, url, options }: { path: string; url: string; options: Partial<DownloadOptions> },
  origin: Origin,
): Promise<Result> {
  const { system, temp } = scope.engine;
  const digest = String(options.sha256).trim().toLowerCase();
  if (!/^[\da-f]{64}$/.test(digest)) {
    throw wrong("sha256", options.sha256, "Give the file's 64 hex digits, as sha256sum prints them.");
  }
  const request = fetchOf(url, options);
  const retries = checkCount("retries", options.retries) ?? 3;
  scope.transaction();
  const target = realPath(scope, { path, type: "file", options });
  const ensure = (content: Source): Promise<Result> =>
    ensurePath(scope, { path, type: "file", options, content }, origin);

  const present = system.stat(target)?.type === "file" && system.open(target);
  if (present && await sha256(present) === digest) return await ensure({ ...present, sha256: digest });
  if (system.preview) return await ensure({ ...toSource(""), sha256: digest, standIn: true });
  const staged = temp.path();
  try {
    await withRetries(retries, () => {
      removeIfPresent(system, staged);
      return system.receive(staged, fetchChunks(request), { mode: 0o600 });
    }, (error) => error instanceof TransientError);
    const content = system.open(staged)!;
    const found = await sha256(content);
    if (found === digest) return await ensure({ ...content, sha256: digest });
    throw new Failure(
      `${showUrl(request.url)} is not the expected file, so it was not put in place`,
      `expected SHA-256 ${digest}\nreceived SHA-256 ${found}, of ${content.size} bytes`,
    );
  } finally {
    removeIfPresent(system, staged);
  }
}

function fetchOf(address: string, { headers, proxy, timeout }: Partial<DownloadOptions>): FetchRequest {
  const url = URL.parse(checkText("a URL", address));
  // Not quoted, since it may hold a password.
  if (!url || !/^https?:$/.test(url.protocol)) {
    throw new Failure("the URL is not a whole http:// or https:// one");
  }
  if (proxy && !URL.parse(proxy)?.host) throw new Failure("the proxy is not a URL such as http://proxy:3128");
  const pairs = Object.entries(checkVars(headers)).map(([name, value]) =>
    [name.toLowerCase(), String(value)] as const
  );
  const bad = pairs.find(([name, value]) => !/^[\w-]+$/.test(name) || /[^\t -~]/.test(value));
  if (bad) throw new Failure(`the header "${bad[0]}" has characters that HTTP does not allow`);
  return { url, headers: Object.fromEntries(pairs), proxy, timeout: checkTimeout(timeout) ?? 60 };
}
