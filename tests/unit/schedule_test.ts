import { assert, assertEquals, assertThrows } from "@std/assert";
import { parsePeriod, timingOf } from "../../src/playbook/timing.ts";

Deno.test("a period must repeat evenly on a clock", () => {
  assertEquals(["1m", "20m", "60m", "120m", "6h", "1d"].map(parsePeriod), [1, 20, 60, 120, 360, 1440]);
  for (const bad of ["0m", "7m", "90m", "5h", "2d", "20", "m", "-5m"]) {
    assertThrows(() => parsePeriod(bad), Error, bad);
  }
});

Deno.test("runs are exactly one period apart, all day", async () => {
  const all = (field, count) => field === "*" ? [...Array(count).keys()] : field;
  for (const period of [1, 5, 20, 60, 360, 1440]) {
    const { hours, minutes } = await timingOf("web1", period);
    const times = all(hours, 24).flatMap((hour) => all(minutes, 60).map((minute) => hour * 60 + minute));
    assert(times[0] < period);
    assertEquals(times, Array.from({ length: 1440 / period }, (_, index) => times[0] + index * period));
  }
});

Deno.test("a fleet spreads over the whole period", async () => {
  const timings = await Promise.all(Array.from({ length: 200 }, (_, index) => timingOf(`web${index}`, 20)));
  assertEquals(new Set(timings.map(({ minutes }) => minutes[0])).size, 20);
});
