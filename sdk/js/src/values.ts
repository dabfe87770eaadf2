// Conversions between JavaScript's values and those that variables hold.

import type * as types from "stepwell:pack/types@0.1.0";
import { Failure } from "./failure.ts";
import { isBytes, kindOf } from "./kind.ts";

/** JSON text that is passed on exactly as written. */
export class Json {
  constructor(readonly text: string) {}
}

/** The value of a variable, which stays in the host however large it is. */
export class Variable {
  constructor(readonly name: string) {}
}

/** Text, binary data as a `Uint8Array`, or anything that has a form in JSON. */
export type Value = string | number | bigint | boolean | null | object;
export type Source = Value | Variable;
export type Scope = "scenario" | "feature" | "run";
/** Names and values. A list of pairs can repeat a name. */
export type Pairs = Readonly<Record<string, string | number | boolean>> | Iterable<readonly [string, string]>;

/** Unlike `JSON.parse`, gives a `bigint` for a whole number that a `number` would round. */
export function parseJson(text: string): unknown {
  if (!/\d{16}/.test(text)) return JSON.parse(text);
  // Going through strings works in every engine, and each number is marked by a text that the document lacks.
  const unescaped = JSON.stringify(JSON.parse(text));
  let mark = "#";
  while (unescaped.includes(mark)) mark += mark;
  const marked = text.replace(/"(?:[^"\\]|\\.)*"|-?\d[\d.eE+-]*/g, (token) =>
    /^-?\d+$/.test(token) && !Number.isSafeInteger(Number(token)) ? `"${mark}${token}"` : token,
  );
  return JSON.parse(marked, (_, value: unknown) =>
    typeof value === "string" && value.startsWith(mark) ? BigInt(value.slice(mark.length)) : value,
  );
}

/** Unlike `JSON.stringify`, writes a `bigint`, and refuses what it would quietly turn into `null` or `{}`. */
export function toJson(value: unknown): string {
  if (value instanceof Json) return value.text;
  if (typeof value === "bigint") return String(value);
  if (value === null || typeof value === "string" || typeof value === "boolean" || Number.isFinite(value)) {
    return JSON.stringify(value);
  }
  if (Array.isArray(value)) return `[${Array.from(value, toJson).join(",")}]`;
  const convertible = value as { toJSON?: () => unknown } | undefined;
  if (typeof convertible?.toJSON === "function") return toJson(convertible.toJSON());
  if (typeof value !== "object" || kindOf(value) !== "Object") {
    const what = typeof value === "object" ? `a ${kindOf(value)}` : String(value);
    throw new Failure(`cannot write ${what} as JSON`);
  }
  const members = Object.entries(value).filter(([, item]) => item !== undefined);
  return `{${members.map(([name, item]) => `${JSON.stringify(name)}:${toJson(item)}`).join(",")}}`;
}

export function toValue(value: Value): types.Value {
  if (typeof value === "string") return { tag: "text", val: value };
  return isBytes(value) ? { tag: "bytes", val: value } : { tag: "json", val: toJson(value) };
}

export function fromValue(value: types.Value): unknown {
  if (value.tag === "bytes") return new Uint8Array(value.val);
  return value.tag === "json" ? parseJson(value.val) : value.val;
}

export function toSource(source: Source): types.Source {
  return source instanceof Variable ? { tag: "variable", val: source.name } : { tag: "value", val: toValue(source) };
}

export function toPairs(pairs: Pairs = []): types.Pair[] {
  const entries = Symbol.iterator in pairs ? [...pairs] : Object.entries(pairs);
  return entries.map(([name, value]) => [name, String(value)]);
}
