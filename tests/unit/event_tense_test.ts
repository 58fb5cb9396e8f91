import { assertEquals } from "@std/assert";
import { inTense, isHostChange } from "../../src/state/events.ts";

const inRun = (type, message) => inTense({ type, message }, false);
const inPreview = (type, message) => inTense({ type, message }, true);

Deno.test("a change that was made is reported in the past tense", () => {
  assertEquals(inRun("changed", "create /etc/motd"), { type: "changed", message: "created /etc/motd" });
  assertEquals(inRun("undone", "install nginx"), { type: "undone", message: "installed nginx" });
});

Deno.test("irregular verbs get their past tense too", () => {
  const messages = ["run make", "stop cron", "copy a", "leave b"].map((it) => inRun("changed", it).message);
  assertEquals(messages, ["ran make", "stopped cron", "copied a", "left b"]);
});

Deno.test("a preview says what it would do, and none of that counts as a change of the host", () => {
  const events = ["changed", "undone", "kept"].map((type) => inPreview(type, "x"));
  assertEquals(events, [
    { type: "planned", message: "would x" },
    { type: "info", message: "would roll back: x" },
    { type: "info", message: "would keep x" },
  ]);
  assertEquals(events.filter(isHostChange), []);
});

Deno.test("a warning is never reworded", () => {
  const warning = { type: "warning", message: "check the clock" };
  assertEquals([inTense(warning, false), inTense(warning, true)], [warning, warning]);
});
