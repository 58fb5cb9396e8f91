import { assertEquals, assertThrows } from "@std/assert";
import { createHash } from "node:crypto";
import { readAllLimited, sha256, toSource } from "../../src/system/fs/source.ts";

Deno.test("the digest is right on both sides of each size at which the implementation changes", async () => {
  for (const size of [0, 16 << 10, (16 << 10) + 1, 4 << 20, (4 << 20) + 1]) {
    const bytes = new Uint8Array(size).fill(7);
    const inTwoChunks = { size, chunks: () => [bytes.subarray(0, 100), bytes.subarray(100)] };
    assertEquals(
      await sha256(inTwoChunks),
      createHash("sha256").update(bytes).digest("hex"),
      `${size} bytes`,
    );
  }
});

Deno.test("bytes that change after they were digested get a new digest", async () => {
  const bytes = new TextEncoder().encode("abd");
  await sha256(toSource(bytes));
  bytes[2]--;
  assertEquals(
    await sha256(toSource(bytes)),
    "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad",
  );
});

Deno.test("a file of over 16 MB is not read as text", () => {
  assertThrows(() => readAllLimited({ size: (16 << 20) + 1 }, "/big"), Error, "/big is over 16 MB");
});
