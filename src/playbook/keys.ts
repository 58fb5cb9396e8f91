import { contentLines, decodeText } from "../config/text.ts";
import { Failure } from "../errors.ts";
import { toBytes } from "../system/source.ts";
import { checkText } from "./arguments.ts";

const REMEDY = "Give the line of a .pub file, such as: ssh-ed25519 AAAA... ann@laptop";
/** Options, if any, then the type and the key. */
const KEY = /^(?:(?:[^\s"]|"(?:\\.|[^"\\])*")+[ \t]+)??([\w@.-]+)[ \t]+(AAAA[\w+/]+=*)(?:[ \t]|$)/;

/** Lines for authorized_keys, each with its key alone. Errors quote nothing, in case it is a private key. */
export function parseKeys(text: string): { line: string; blob: string }[] {
  if (checkText("a key", text).includes("PRIVATE KEY")) throw new Failure("this is a private key", REMEDY);
  const keys = contentLines(decodeText(toBytes(text), "the key")).map(({ text: line, line: number }) => {
    const [, type, blob = ""] = KEY.exec(line) ?? [];
    if (type && !/(?!\t)\p{Cc}/u.test(line) && typeOf(blob) === type) return { line, blob };
    throw new Failure(`line ${number} of the key is not a whole OpenSSH public key`, REMEDY);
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
