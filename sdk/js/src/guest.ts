// The exports that answer the host from the pack's declaration. It is loaded after the author's module.

import type { Invocation, Manifest, Moment } from "stepwell:pack/guest@0.1.0";
import type * as types from "stepwell:pack/types@0.1.0";
import { AssertionFailure, Failure, toHost } from "./failure.ts";
import { argumentsOf } from "./invocation.ts";
import { type Declaration, declarations } from "./pack.ts";
import { fromValue, toValue, type Value } from "./values.ts";

if (declarations.length !== 1) {
  throw new Error(`the pack's module must create one Pack, but it creates ${declarations.length}`);
}
const { manifest, steps, functions, resolvers, listeners } = declarations[0] as Declaration;

export const guest = {
  describe: (): Manifest => manifest,

  run: (invocation: Invocation): Promise<void> => answer(() => runStep(invocation)),

  call: (name: string, argument: types.Value): Promise<types.Value | undefined> =>
    answer(async () => {
      const value = await compute(name, argument);
      return value === undefined ? undefined : toValue(value);
    }),

  notify: (moment: Moment): Promise<void> =>
    answer(async () => {
      for (const [heard, listener] of listeners) if (heard === moment) await listener();
    }),
};

async function runStep(invocation: Invocation): Promise<void> {
  const step = steps[invocation.step];
  if (!step) throw new Failure(`the pack "${manifest.name}" has no step ${invocation.step}`);
  const { pattern, run } = step;
  if ((await run(...argumentsOf(pattern, invocation))) === false) {
    throw new AssertionFailure("the step's function returned false");
  }
}

async function compute(name: string, argument: types.Value): Promise<Value | undefined> {
  if (name === "resolve" && resolvers.length > 0 && argument.tag === "text") {
    for (const [prefix, resolve] of resolvers) {
      const value = argument.val.startsWith(prefix) ? await resolve(argument.val) : undefined;
      if (value !== undefined) return value;
    }
    return undefined;
  }
  const found = functions.get(name);
  if (found) return found(fromValue(argument));
  throw new Failure(`the pack "${manifest.name}" has no function "${name}"`, { help: "declare it with pack.function" });
}

/** The bindings turn a thrown `payload` into the failure of a result. */
async function answer<T>(work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw Object.assign(new Error("the call failed"), { payload: toHost(error) });
  }
}
