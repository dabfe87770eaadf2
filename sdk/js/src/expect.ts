// Comparing two values in an assertion.

import { AssertionFailure, bothSides, Failure } from "./failure.ts";
import { isBytes, isPlain, kindOf } from "./kind.ts";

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
  if (kindOf(a) !== kindOf(b)) return false;
  if (kindOf(a) === "Date") return Number(a) === Number(b);
  if (Array.isArray(a) || isBytes(a)) {
    const [left, right] = [Array.from<unknown>(a), Array.from(b as unknown[])];
    return left.length === right.length && left.every((item, index) => isEqual(item, right[index]));
  }
  // What a class keeps in private cannot be seen, so two that differ could look the same.
  const instance = [a, b].find((value) => !isPlain(value));
  if (instance) {
    throw new Failure(`cannot compare an instance of ${instance.constructor.name}`, { help: "compare its contents" });
  }
  const [left, right] = [Object.entries(a), new Map(Object.entries(b))];
  return left.length === right.size && left.every(([name, item]) => right.has(name) && isEqual(item, right.get(name)));
}
