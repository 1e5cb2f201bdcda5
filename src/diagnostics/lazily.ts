/** Makes a value when it is first asked for: for what is slow to make and seldom needed, such as a Unicode `RegExp`. */
export function lazily<T extends object>(make: () => T): () => T {
  let made: T | undefined;
  return () => (made ??= make());
}
