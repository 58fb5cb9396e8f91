import type { Result } from "../../api.ts";
import type { Origin } from "../../engine/claims.ts";
import { checkAccount, checkText } from "../../engine/schema.ts";
import { mustBePending, type Scope, skipped } from "../../engine/scope.ts";
import { Failure } from "../../errors.ts";
import { isDir } from "../../system/fs/files.ts";
import { toBytes } from "../../system/fs/source.ts";
import { contentLines, decodeText } from "../../text/encoding.ts";
import { pathKey } from "../file/declare_path.ts";
import { keyedLineResource, lineId } from "../file/keyed_line_resource.ts";
import { NO_HOME } from "./backends/manager.ts";
import { PENDING_ID } from "./backends/preview.ts";

const REMEDY = "Give the line of a .pub file, such as: ssh-ed25519 AAAA... ann@laptop";
/** Options, if any, then the type, the key and a comment. */
const KEY = /^(?:((?:[^\s"]|"(?:\\.|[^"\\])*")+)[ \t]+)??([\w@.-]+)[ \t]+(AAAA[\w+/]+=*)([ \t].*)?$/;
const SWITCH =
  "restrict|cert-authority|(no-)?((agent|port|x11)-forwarding|pty|user-rc|(touch|verify)-required)";
const SETTING = "command|environment|expiry-time|from|permitlisten|permitopen|principals|tunnel";
/** sshd skips a line with any other. */
const OPTIONS = new RegExp(`^((${SWITCH}|(${SETTING})="(\\\\.|[^"\\\\])*")(,(?!$)|$))*$`, "i");

export async function authorize(scope: Scope, name: string, text: string, origin: Origin): Promise<Result> {
  checkAccount("a user", name);
  const keys = parseKeys(text);
  const transaction = scope.transaction();
  if (skipped(scope, `authorize a key for ${name}`)) return { changed: false };
  const { system, ledger, backends: { accounts } } = scope.engine;
  const user = await accounts.user(name);
  if (!user) {
    mustBePending(scope, `user "${name}"`);
    scope.report("skipped", `authorize a key for ${name}`);
    return { changed: true };
  }
  if (user.home === NO_HOME) {
    throw new Failure(`${name} has no home to keep a key in`, "Give it the option home.");
  }
  const home = system.resolve(user.home);
  if (!isDir(system, home)) mustBePending(scope, `directory ${user.home}, the home of ${name}`);
  if (![undefined, 0, user.uid].includes(system.stat(home)?.uid) && user.uid !== PENDING_ID) {
    throw new Failure(
      `another user owns ${home}, so sshd would refuse the keys of ${name}`,
      "Check it, and chown it.",
    );
  }
  const path = `${home.replace(/\/$/, "")}/.ssh/authorized_keys`;
  let changed = false;
  for (const { line, blob } of keys) {
    const want = { text: line, uid: user.uid, gid: Number(user.group) };
    const declaration = { id: lineId(path, blob), want, input: undefined };
    changed = await transaction.ensure(keyedLineResource, [declaration], origin) || changed;
  }
  if (changed && ledger.entry(pathKey(path))) {
    scope.report("warning", `${path} is also declared as a whole file, and the two may undo each other`);
  }
  return { changed };
}

/** Lines for authorized_keys, each with its key alone. Errors quote nothing, in case it is a private key. */
export function parseKeys(text: string): { line: string; blob: string }[] {
  if (checkText("a key", text).includes("PRIVATE KEY")) throw new Failure("this is a private key", REMEDY);
  const keys = contentLines(decodeText(toBytes(text), "the key")).map(({ text: line, line: number }) => {
    const [, options = "", type, blob = "", comment = ""] = KEY.exec(line) ?? [];
    const fault = (problem: string, remedy: string): Failure =>
      new Failure(`line ${number} of the key ${problem}`, remedy);
    if (!type || /(?!\t)\p{Cc}/u.test(line) || typeOf(blob) !== type) {
      throw fault("is not a whole OpenSSH public key", REMEDY);
    }
    if (!OPTIONS.test(options)) {
      throw fault("has options that sshd would refuse", 'Write them as in: no-pty,from="10.0.0.1"');
    }
    if (/\sAAAA[\w+/]{20}/.test(comment)) throw fault("has a second key", "Give each a line of its own.");
    return { line, blob };
  });
  if (keys.length > 0) return keys;
  throw new Failure("there is no key in this text", REMEDY);
}

/** A key is a row of fields, each after its length. The first is its type. Undefined if it is cut short. */
function typeOf(blob: string): string | undefined {
  try {
    const bytes = Uint8Array.fromBase64(blob, { lastChunkHandling: "strict" });
    const lengthAt = (at: number): number => new DataView(bytes.buffer).getUint32(at);
    let at = 0;
    while (at < bytes.length) at += 4 + lengthAt(at);
    const end = 4 + lengthAt(0);
    return at === bytes.length && end < at ? new TextDecoder().decode(bytes.subarray(4, end)) : undefined;
  } catch {
    return undefined;
  }
}
