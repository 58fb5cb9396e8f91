import { errorMessage, Failure } from "../errors.ts";
import { readText } from "./fs/files.ts";
import { withTimeout } from "./process/event_loop.ts";
import { interruptible } from "./process/signals.ts";
import { pauseWatch } from "./process/watchdog.ts";
import { realSystem } from "./real.ts";

/** Deno trusts only the public certificate authorities. An admin adds others to the system's bundle. */
const CA_BUNDLES = [
  "/etc/ssl/certs/ca-certificates.crt",
  "/etc/pki/tls/certs/ca-bundle.crt",
  "/etc/ssl/ca-bundle.pem",
  "/etc/ssl/cert.pem",
];
const MAX_REDIRECTS = 20;
const CONNECT_TIMEOUT_MS = 2000;

/** This failure may go away on a retry. */
export class TransientError extends Failure {}

interface FetchRequest {
  url: URL;
  headers: Record<string, string>;
  proxy?: string;
  /** The server may stay silent for this many seconds. */
  timeout: number;
}

/** Leaves out the password and the query, which may be secret. */
export function showUrl({ protocol, host, pathname }: URL): string {
  return `${protocol}//${host}${pathname}`;
}

export async function* fetchChunks(request: FetchRequest): AsyncGenerator<Uint8Array> {
  const { url, proxy, timeout } = request;
  const problem = `cannot download ${showUrl(url)}`;
  using _pause = pauseWatch(url.href);
  async function awaitServer<T>(work: Promise<T>): Promise<T> {
    const explained = work.catch((error) => {
      throw new TransientError(`${problem}: ${describeFetchError(error)}`);
    });
    const result = await withTimeout(timeout * 1000, interruptible(explained));
    if (result === undefined) throw new TransientError(`${problem}: no answer for ${timeout} s`);
    return result;
  }
  const bundle = [Deno.env.get("SSL_CERT_FILE") ?? [], CA_BUNDLES].flat().find((it) => realSystem.stat(it));
  using client = Deno.createHttpClient({
    caCerts: bundle ? [readText(realSystem, bundle) ?? ""] : [],
    proxy: proxy ? { url: proxy } : undefined,
  });
  const abort = new AbortController();
  try {
    const response = followRedirects(request, client, abort.signal);
    const { ok, status, statusText, body } = await awaitServer(response);
    const ErrorClass = status >= 500 || status === 408 || status === 429 ? TransientError : Failure;
    if (!ok) throw new ErrorClass(`${problem}: the server says ${status} ${statusText}`);
    for (const reader = body?.getReader(); reader;) {
      const { value } = await awaitServer(reader.read());
      if (!value) break;
      yield value;
    }
  } finally {
    abort.abort();
  }
}

/** Deno's fetch would send the headers, which may contain a token, to any host that it is redirected to. */
async function followRedirects(request: FetchRequest, client: Deno.HttpClient, signal: AbortSignal) {
  for (let url = request.url, hops = 0; hops <= MAX_REDIRECTS; hops++) {
    const sameOrigin = url.origin === request.url.origin;
    // Without "identity", fetch would unpack a .gz file that the server labels with Content-Encoding.
    const headers = { ...sameOrigin && request.headers, "accept-encoding": "identity" };
    const response = await fetch(url, { client, signal, headers, redirect: "manual" });
    const location = Math.floor(response.status / 100) === 3 && response.headers.get("location");
    if (!location) return response;
    await response.body?.cancel();
    url = new URL(location, url);
    if (!/^https?:$/.test(url.protocol)) throw new Error(`it is redirected to a ${url.protocol} address`);
  }
  throw new Error("it is redirected in a loop");
}

export async function isPortOpen(hostname: string, port: number): Promise<boolean> {
  try {
    (await Deno.connect({ hostname, port, signal: AbortSignal.timeout(CONNECT_TIMEOUT_MS) })).close();
    return true;
  } catch {
    return false;
  }
}

/** Drops the preamble of a fetch error, and any URL in it, which may contain a secret. */
function describeFetchError(error: unknown): string {
  const inner = error instanceof Error && error.cause ? error.cause : error;
  const preamble = /^.*?\(\w+:\/\/\S*\)[^:]*(:\d+\))?: (client error \(\w+\): )?/;
  return errorMessage(inner).replace(preamble, "").replace(/\w+:\/\/\S+/g, "URL");
}
