// The step's deadline, in milliseconds. For the date and for chance, `Date` and `crypto` work as usual.

import * as host from "stepwell:pack/clock@0.1.0";
import { ask } from "./failure.ts";

/** The time until the current step's deadline. */
export function remaining(): number {
  return Number(host.remaining());
}

/** Waits, without `await`. Fails at the step's deadline, or when the run is interrupted. */
export function sleep(milliseconds: number): void {
  ask(() => host.sleep(BigInt(Math.max(0, Math.round(milliseconds)))));
}
