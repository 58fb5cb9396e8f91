import { assert, assertEquals, assertThrows } from "@std/assert";
import { parseKeys } from "../../src/resources/account/ssh_keys.ts";

const KEY = "ssh-ed25519 AAAAC3NzaC1lZDI1NTE5AAAAIOn5Uqox9NjZKmeNuTeGxDwOJKeO46cnyw53jPD8icNL ann@laptop";
const [TYPE, BLOB] = KEY.split(" ");

Deno.test("a key is read as people save it, with or without options", () => {
  const restricted = `no-X11-forwarding,from="10.0.0.1",command="echo \\" ssh-rsa AAAA x" ${KEY}`;
  for (const line of [KEY, `${TYPE}\t${BLOB}`, restricted]) {
    assertEquals(parseKeys(`\uFEFF# mine\r\n\r\n  ${line} \r\n`), [{ line, blob: BLOB }]);
  }
});

Deno.test("what sshd would skip is an error that quotes nothing", () => {
  for (
    const text of [
      `${TYPE} ${BLOB.slice(0, -4)}`,
      `${TYPE} ${BLOB.slice(0, 40)}\n${BLOB.slice(40)}`,
      `ssh-rsa ${BLOB}`,
      BLOB,
      `from=10.0.0.1 ${KEY}`,
      `no-ptty ${KEY}`,
      `no-pty, ${KEY}`,
      `${KEY} ${KEY}`,
      `"${KEY}"`,
      `${KEY}\x1b`,
      `-----BEGIN OPENSSH PRIVATE KEY-----\n${BLOB}`,
      "# nothing",
    ]
  ) assert(!assertThrows(() => parseKeys(text), Error, "key").message.includes(BLOB.slice(20, 40)));
});
