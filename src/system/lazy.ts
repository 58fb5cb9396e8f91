/** Returns a function that calls `create` when it is first used, and then keeps returning that result. */
export function lazy<T>(create: () => T): () => T {
  let cache: { value: T } | undefined;
  return () => (cache ??= { value: create() }).value;
}
