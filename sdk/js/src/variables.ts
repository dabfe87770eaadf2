// Variables, which all packs share. Text is a string, binary data is a `Uint8Array`, and JSON is parsed.

import type * as types from "stepwell:pack/types@0.1.0";
import * as host from "stepwell:pack/variables@0.1.0";
import { ask, Failure } from "./failure.ts";
import { fromValue, type Scope, type Source, toSource, toValue, type Value } from "./values.ts";

export interface Binding {
  scope?: Scope;
  /** Masks the value in every report. */
  secret?: boolean;
}

/** Reads a variable, computing it if it is lazy. */
export function get(name: string): unknown {
  const value = ask(() => host.get(name));
  return value && fromValue(value);
}

/** Reads a variable that must be defined. */
function required(name: string): unknown {
  return fromValue(defined(name));
}
export { required as require };

/** Reads a variable that must be defined, as a user would write it. Numbers keep every digit. */
export function text(name: string): string {
  const value = defined(name);
  if (value.tag === "bytes") return new TextDecoder("utf-8", { fatal: true }).decode(value.val);
  return value.val.trimStart().startsWith('"') ? String(fromValue(value)) : value.val;
}

/** Whether a name is bound, without computing a lazy value. */
export function isSet(name: string): boolean {
  return ask(() => host.isSet(name));
}

export function set(name: string, value: Source, { scope = "scenario", secret = false }: Binding = {}): void {
  ask(() => host.set(name, toSource(value), { scope, secret }));
}

/** Binds a name to a `pack.function`, which gets `argument` on every read, or with `once` on the first. */
export function setLazy(
  name: string,
  functionName: string,
  argument: Value = null,
  { once = false, scope = "scenario", secret = false }: Binding & { once?: boolean } = {},
): void {
  ask(() => host.setLazy(name, functionName, toValue(argument), once, { scope, secret }));
}

export function unset(name: string): void {
  ask(() => host.unset(name));
}

/** The names bound in the scenario, the feature and the run, sorted. */
export function names(): string[] {
  return [...host.names()];
}

/** Replaces every `${name}` in a text. An unknown name is a failure. */
export function interpolate(template: string): string {
  return ask(() => host.interpolate(template));
}

/** Masks a text in every report from this scenario on. */
export function mask(secret: string): void {
  ask(() => host.mask(secret));
}

function defined(name: string): types.Value {
  const value = ask(() => host.get(name));
  if (value) return value;
  const known = names().join(", ");
  throw new Failure(`"${name}" is not defined`, { notes: known ? [`defined here: ${known}`] : [] });
}
