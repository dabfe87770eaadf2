// Tells values apart without `instanceof`, which fails for those from the host: the bindings have their own globals.
// For the same reason, the SDK copies the host's arrays and objects before it hands them to the author.

/** The name of a value's built-in kind, such as `Array`, `Uint8Array` or `Map`. For an author's class, `Object`. */
export function kindOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice("[object ".length, -1);
}

export function isBytes(value: unknown): value is Uint8Array {
  return kindOf(value) === "Uint8Array";
}

export function isError(value: unknown): value is Error {
  return value instanceof Error || kindOf(value) === "Error";
}

/** Whether an object is no instance of any class. */
export function isPlain(value: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}
