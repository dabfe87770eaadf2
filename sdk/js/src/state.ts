// JSON values that only this pack sees, kept in the host so that they outlast a scenario and reach every instance.

import * as host from "stepwell:pack/state@0.1.0";
import { ask } from "./failure.ts";
import { parseJson, type Scope, toJson, type Value } from "./values.ts";

export function get(key: string, scope: Scope = "scenario"): unknown {
  const stored = host.get(scope, key);
  return stored && parseJson(new TextDecoder().decode(stored));
}

export function set(key: string, value: Value, scope: Scope = "scenario"): void {
  ask(() => host.set(scope, key, new TextEncoder().encode(toJson(value))));
}

export function remove(key: string, scope: Scope = "scenario"): void {
  ask(() => host.set(scope, key, undefined));
}
