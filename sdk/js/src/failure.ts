// How a step says that it did not pass, and how exceptions cross to and from the host.

import type * as types from "stepwell:pack/types@0.1.0";
import { isError } from "./kind.ts";

const FRAMES_SHOWN = 8;

export interface FailureDetails {
  /** Shown beside `actual`, as a diff when they are long. */
  expected?: string;
  actual?: string;
  /** Further facts, one a line. */
  notes?: string[];
  /** What the user can do about it. */
  help?: string;
}

/** The step could not do its work. A message is one line, in lower case. */
export class Failure extends Error {
  readonly kind: "assertion" | "error" | "denied" | "pending" = "error";
  readonly details: FailureDetails;

  constructor(message: string, details: FailureDetails = {}) {
    super(message);
    this.details = details;
  }
}

/** The system under test is not as expected. */
export class AssertionFailure extends Failure {
  override readonly kind = "assertion";
}

/** A capability was used without a grant. */
export class Denied extends Failure {
  override readonly kind = "denied";
}

/** The step is not written yet. */
export class Pending extends Failure {
  override readonly kind = "pending";
}

/** Two texts are shown as they are, and anything else so that "2" and 2 look different. */
export function bothSides(actual: unknown, expected: unknown): FailureDetails {
  if (typeof actual === "string" && typeof expected === "string") return { actual, expected };
  return { actual: show(actual), expected: show(expected) };
}

function show(value: unknown, parents: unknown[] = []): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value !== "object" || value === null || value instanceof Date) return String(value);
  if (parents.includes(value)) return "(circular)";
  const inner = (item: unknown): string => show(item, [...parents, value]);
  if (Symbol.iterator in value) return `[${Array.from(value as Iterable<unknown>, inner).join(", ")}]`;
  const members = Object.entries(value).map(([name, item]) => `${name}: ${inner(item)}`);
  return `{${members.join(", ")}}`;
}

/** Calls the host, and throws its failure as a `Failure`. */
export function ask<T>(call: () => T): T {
  try {
    return call();
  } catch (error) {
    throw fromHost(error);
  }
}

/** The bindings throw an error whose `payload` is the host's failure. Any other error is returned as it is. */
export function fromHost(error: unknown): unknown {
  const payload = (error as { payload?: Partial<types.Failure> } | null)?.payload;
  if (!payload?.kind || payload.message === undefined || !payload.notes) return error;
  const { kind, message, ...details } = payload;
  const kinds = { assertion: AssertionFailure, error: Failure, denied: Denied, pending: Pending };
  return new (kinds[kind] ?? Failure)(message, details);
}

export function toHost(thrown: unknown): types.Failure {
  const { kind, message, details } = translate(fromHost(thrown));
  // Anything but text would trap on its way to the host, and hide the failure.
  const [expected, actual, help] = [details.expected, details.actual, details.help].map((text) => text?.toString());
  return { kind, message, expected, actual, notes: (details.notes ?? []).map(String), help };
}

function translate(error: unknown): Failure {
  if (error instanceof Failure) return error;
  if (!isError(error)) return new Failure(`the step threw ${show(error)}`);
  const [first = "", ...more] = error.message.split("\n").filter((line) => line.trim());
  if (!error.name.endsWith("AssertionError")) {
    return new Failure(`${error.name}: ${first}`, { notes: [...more, ...callers(error)] });
  }
  // Node's assert and Chai both carry the two sides in this way.
  const { actual, expected, operator = "equal" } = error as { actual?: unknown; expected?: unknown; operator?: string };
  const isComparison = /^(?!not).*equal$/i.test(operator) && (actual !== undefined || expected !== undefined);
  const details = isComparison ? bothSides(actual, expected) : { notes: more };
  return new AssertionFailure(first.replace(/:$/, "") || "an assertion failed", details);
}

/** The named functions that led to an error, innermost first. Lines count in the bundle, so they would mislead. */
function callers(error: Error): string[] {
  const names = (error.stack ?? "").split("\n").map((frame) => frame.split("@")[0] ?? "");
  const sdk = names.findIndex((name) => name.includes("runStep"));
  const own = (sdk < 0 ? names : names.slice(0, sdk)).filter((name) => /^[\w$]+$/.test(name));
  return own.slice(0, FRAMES_SHOWN).map((name) => `in ${name}`);
}
