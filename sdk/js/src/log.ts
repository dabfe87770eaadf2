// What a step adds to the reports. `console.log` goes to the step's log too.

import * as host from "stepwell:pack/log@0.1.0";
import { ask } from "./failure.ts";
import { type Source, toSource } from "./values.ts";

/** Shown with the step when it fails, and in reports. */
export function info(message: string): void {
  host.write("info", String(message));
}

/** Shown once a run, even when everything passes. */
export function warning(message: string): void {
  host.write("warning", String(message));
}

export function attach(name: string, mediaType: string, content: Source): void {
  ask(() => host.attach(name, mediaType, toSource(content)));
}
