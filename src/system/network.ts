import { errorMessage, Failure } from "../errors.ts";
import { readText } from "./fs/files.ts";
import { withTimeout } from "./process/event_loop.ts";
import { interruptible } from "./process/signals.ts";
import { realSystem } from "./real.ts";

/** The runtime knows only the public authorities. An admin's own are in the system's bundle. */
const BUNDLES = [
  "/etc/ssl/certs/ca-certificates.crt",
  "/etc/pki/tls/certs/ca-bundle.crt",
  "/etc/ssl/ca-bundle.pem",
  "/etc/ssl/cert.pem",
];
const MAX_REDIRECTS = 20;
const CONNECT_MS = 2000;

/** A failure that another try may not meet. */
export class TransientError extends Failure {}

export interface FetchRequest {
  url: URL;
  headers: Record<string, string>;
  proxy?: string;
  /** How many seconds the server may stay silent. */
  timeout: number;
}

/** Without the password and the query, which may be secret. */
export function showUrl({ protocol, host, pathname }: URL): string {
  return `${protocol}//${host}${pathname}`;
}

export async function* fetchChunks(
  { url, headers, proxy, timeout }: FetchRequest,
): AsyncGenerator<Uint8Array> {
  const problem = `cannot download ${showUrl(url)}`;
  async function soon<T>(work: Promise<T>): Promise<T> {
    const explained = work.catch((error) =>
      Promise.reject(new TransientError(`${problem}: ${causeOf(error)}`))
    );
    const result = await withTimeout(timeout * 1000, interruptible(explained));
    if (result === undefined) throw new TransientError(`${problem}: no answer for ${timeout} s`);
    return result;
  }
  const bundle = [Deno.env.get("SSL_CERT_FILE") ?? [], BUNDLES].flat().find((it) => realSystem.stat(it));
  using client = Deno.createHttpClient({
    caCerts: bundle ? [readText(realSystem, bundle) ?? ""] : [],
    proxy: proxy ? { url: proxy } : undefined,
  });
  const abort = new AbortController();
  try {
    const { ok, status, statusText, body } = await soon(
      follow(url, headers, { client, signal: abort.signal }),
    );
    const Kind = status >= 500 || status === 408 || status === 429 ? TransientError : Failure;
    if (!ok) throw new Kind(`${problem}: the server says ${status} ${statusText}`);
    for (const reader = body?.getReader(); reader;) {
      const { value } = await soon(reader.read());
      if (!value) break;
      yield value;
    }
  } finally {
    abort.abort();
  }
}

/** The runtime would send a header with a token on to any host that it is redirected to. */
async function follow(
  first: URL,
  headers: FetchRequest["headers"],
  options: RequestInit & { client: Deno.HttpClient },
): Promise<Response> {
  for (let [url, hops] = [first, 0]; hops <= MAX_REDIRECTS; hops++) {
    // Unasked, it would also unpack a .gz file that the server labels as compressed for the journey.
    const sent = { ...url.origin === first.origin && headers, "accept-encoding": "identity" };
    const response = await fetch(url, { ...options, headers: sent, redirect: "manual" });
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
    (await Deno.connect({ hostname, port, signal: AbortSignal.timeout(CONNECT_MS) })).close();
    return true;
  } catch {
    return false;
  }
}

function causeOf(error: unknown): string {
  const inner = error instanceof Error && error.cause ? error.cause : error;
  return errorMessage(inner).replace(/^.*?\(\w+:\/\/\S*\)[^:]*(:\d+\))?: (client error \(\w+\): )?/, "")
    .replace(
      /\w+:\/\/\S+/g,
      "URL",
    );
}
