// The project's settings, and the environment.

import * as host from "stepwell:pack/settings@0.1.0";
import { ask, Failure } from "./failure.ts";

/** A setting of this pack, as `pack.setting` returns it. */
export class Setting {
  constructor(readonly name: string) {}

  /** Its value, or its default. */
  get(): string | undefined {
    return get(this.name);
  }

  /** Its value or its default, failing if it has neither. */
  require(): string {
    const value = this.get();
    if (value !== undefined) return value;
    const help = `set it in stepwell.toml, or pass -D ${this.name}=VALUE`;
    throw new Failure(`the setting ${this.name} is not set`, { help });
  }
}

/** A setting, or its declared default. A list is JSON text. Another pack's setting needs the `settings` grant. */
export function get(name: string): string | undefined {
  return ask(() => host.get(name));
}

/** Every setting whose name starts with `prefix`. */
export function withPrefix(prefix: string): Record<string, string> {
  return Object.fromEntries(ask(() => host.withPrefix(prefix)));
}

/** Changes a setting until the scenario ends. With `undefined`, takes the change back. */
export function set(name: string, value: string | undefined): void {
  ask(() => host.set(name, value));
}

/** An environment variable. Needs the `env` grant. */
export function environment(name: string): string | undefined {
  return ask(() => host.environment(name));
}
