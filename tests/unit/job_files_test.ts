import { assertEquals, assertThrows } from "@std/assert";
import { busyboxLine, cronFile, serviceUnit, timerUnit } from "../../src/resources/cron/job_files.ts";

const NIGHTLY = { minutes: [30], hours: [2], days: "*", months: "*", weekdays: "*", second: 0 };

function job(argv, timing = {}) {
  const common = { name: "tend-job", header: "# header", description: "a job", user: "bob", settings: [] };
  return { ...common, argv, timing: { ...NIGHTLY, ...timing } };
}

const unitValues = (unit, key) => unit.match(new RegExp(`(?<=^${key}=).*`, "gm"));

Deno.test("a cron file has the header, then the five fields, the user and the command", () => {
  assertEquals(cronFile(job(["/bin/echo", "two words"])), "# header\n30 2 * * * bob /bin/echo 'two words'\n");
});

Deno.test("a cron file escapes a percent sign, which would end the command", () => {
  assertEquals(cronFile(job(["/bin/date", "+%F"])), "# header\n30 2 * * * bob /bin/date '+\\%F'\n");
});

Deno.test("a cron file never has two backslashes in a row", () => {
  const [, line] = cronFile(job(["/bin/echo", String.raw`a\\b`])).split("\n");
  assertEquals(line, String.raw`30 2 * * * bob /bin/echo 'a\''\b'`);
});

Deno.test("a BusyBox line has no # before its mark", () => {
  const line = busyboxLine(job(["/bin/echo", "a#b"]), "#mark");
  assertEquals(line, String.raw`30 2 * * * /bin/echo 'a'"$(printf '\043')"'b' #mark`);
});

Deno.test("the limit of a cron line counts bytes, not characters", () => {
  cronFile(job(["/bin/echo", "e".repeat(600)]));
  assertThrows(() => cronFile(job(["/bin/echo", "é".repeat(600)])), Error, "too long for cron");
});

Deno.test("a service unit keeps systemd from expanding or splitting a word", () => {
  const unit = serviceUnit(job(["/bin/echo", "$HOME", "100%", 'say "hi"', ""]));
  assertEquals(unitValues(unit, "ExecStart"), [String.raw`/bin/echo "$$HOME" "100%%" "say \"hi\"" ""`]);
});

Deno.test("a timer fires on either kind of day, as cron does", () => {
  const calendar = (timing) => unitValues(timerUnit(job(["/bin/true"], timing)), "OnCalendar");
  assertEquals(calendar({}), ["*-*-* 2:30:0"]);
  assertEquals(calendar({ weekdays: [1, 5] }), ["mon,fri *-*-* 2:30:0"]);
  assertEquals(calendar({ days: [15], weekdays: [0] }), ["*-*-15 2:30:0", "sun *-*-* 2:30:0"]);
});
