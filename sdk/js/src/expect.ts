// Comparing two values in an assertion.

import { AssertionFailure, bothSides, Failure } from "./failure.ts";

/**
 * Fails with both values unless they are equal. Arrays, bytes, dates and plain objects compare by content.
 * `what` names the thing checked, such as "the status".
 */
export function expectEqual(what: string, actual: unknown, expected: unknown): void {
  if (!isEqual(actual, expected)) throw new AssertionFailure(`${what} differs`, bothSides(actual, expected));
}

function isEqual(a: unknown, b: unknown): boolean {
  if (a === b || Object.is(a, b)) return true;
  if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) return false;
  const prototype: unknown = Object.getPrototypeOf(a);
  if (prototype !== Object.getPrototypeOf(b)) return false;
  if (a instanceof Date) return a.getTime() === (b as Date).getTime();
  if (Array.isArray(a) || a instanceof Uint8Array) {
    const [left, right] = [Array.from<unknown>(a), Array.from(b as unknown[])];
    return left.length === right.length && left.every((item, index) => isEqual(item, right[index]));
  }
  // What a class keeps in private cannot be seen, so two that differ could look the same.
  if (prototype !== Object.prototype && prototype !== null) {
    throw new Failure(`cannot compare two instances of ${a.constructor.name}`, { help: "compare their contents" });
  }
  const [left, right] = [new Map(Object.entries(a)), new Map(Object.entries(b))];
  return left.size === right.size && [...left].every(([name, item]) => right.has(name) && isEqual(item, right.get(name)));
}
