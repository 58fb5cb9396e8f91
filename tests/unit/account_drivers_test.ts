import { assertEquals } from "@std/assert";
import { busybox } from "../../src/resources/account/backends/busybox.ts";
import { pw } from "../../src/resources/account/backends/pw.ts";
import { shadow } from "../../src/resources/account/backends/shadow.ts";

const PERSON = { uid: 1001, group: "staff", comment: "Bob", home: "/h", createHome: true, shell: "/bin/zsh" };
const DAEMON = { home: "/nonexistent", createHome: false, system: true };

/** Returns the commands with which the driver would add the user bob. None of them is run. */
async function addUserCommands(driver, user) {
  const commands = [];
  const run = (argv) => {
    commands.push(argv.join(" "));
    return Promise.resolve({ ok: true, code: 0, stdout: "", stderr: "" });
  };
  await driver({ run }).addUser("bob", user);
  return commands;
}

Deno.test("useradd makes a group only for a user without one, and leaves the user unlocked", async () => {
  assertEquals(await addUserCommands(shadow, PERSON), [
    "useradd -u 1001 -g staff -c Bob -d /h -s /bin/zsh -m -p * bob",
  ]);
  assertEquals(await addUserCommands(shadow, DAEMON), ["useradd -U -d /nonexistent -r -M -p * bob"]);
});

Deno.test("pw gets no flag for a system account", async () => {
  assertEquals(await addUserCommands(pw, PERSON), [
    "pw useradd -n bob -u 1001 -g staff -c Bob -d /h -s /bin/zsh -m -w no",
  ]);
  assertEquals(await addUserCommands(pw, DAEMON), ["pw useradd -n bob -d /nonexistent -w no"]);
});

Deno.test("under BusyBox, a system user gets its own group and an explicit shell", async () => {
  assertEquals(await addUserCommands(busybox, DAEMON), [
    "addgroup -S bob",
    "adduser -G bob -g  -h /nonexistent -H -s /bin/sh -S bob",
    "chpasswd -e",
  ]);
});
