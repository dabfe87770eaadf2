// Running other steps from within a step. A wrapper runs its own through `InnerStep`.

import * as host from "stepwell:pack/steps@0.1.0";
import { ask } from "./failure.ts";
import type { DocString, Table } from "./invocation.ts";

/** Runs a step, given without a keyword. It may do only what this pack may do. */
export function run(text: string, { docString, table }: { docString?: DocString; table?: Table } = {}): void {
  ask(() => host.run(text, docString, table?.rows));
}

/** Drops from the reports the steps run so far within this one. A step that polls calls it before each attempt. */
export function forgetAttempts(): void {
  host.forgetAttempts();
}
