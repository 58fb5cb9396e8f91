import { assertEquals } from "@std/assert";
import { decodeIfValid, decodeLossless, encodeLossless } from "../../src/text/lossless.ts";

Deno.test("valid UTF-8 decodes as usual, and keeps its byte-order mark", () => {
  assertEquals(decodeLossless(new TextEncoder().encode("\uFEFFé😀")), "\uFEFFé😀");
});

Deno.test("an invalid byte becomes a lone surrogate, and the valid text beside it stays readable", () => {
  assertEquals(decodeLossless(Uint8Array.of(0xe9, 0x20, 0xc3, 0xa9)), "\udce9 é");
});

Deno.test("every byte survives decoding and encoding, even after an emoji", () => {
  // The second half of this emoji's surrogate pair is in the range that stands for invalid bytes.
  const emoji = new TextEncoder().encode("💩 ");
  for (let byte = 0; byte < 256; byte++) {
    const bytes = Uint8Array.of(...emoji, byte);
    assertEquals(encodeLossless(decodeLossless(bytes)), bytes);
  }
});

Deno.test("decodeIfValid returns nothing for bytes that are not in the encoding", () => {
  assertEquals(decodeIfValid(Uint8Array.of(0xff)), undefined);
  assertEquals(decodeIfValid(Uint8Array.of(0x61), "utf-16le"), undefined);
  assertEquals(decodeIfValid(Uint8Array.of(0x61, 0), "utf-16le"), "a");
});
