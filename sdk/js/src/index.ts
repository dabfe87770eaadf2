// Write Stepwell packs in JavaScript or TypeScript: a step is one call.

export * as clock from "./clock.ts";
export * as files from "./files.ts";
export * as http from "./http.ts";
export * as log from "./log.ts";
export * as query from "./query.ts";
export * as settings from "./settings.ts";
export * as state from "./state.ts";
export * as steps from "./steps.ts";
export * as variables from "./variables.ts";
export { expectEqual } from "./expect.ts";
export { AssertionFailure, Denied, Failure, Pending } from "./failure.ts";
export { type DocString, InnerStep, type Step, type StepOptions, Table } from "./invocation.ts";
export { Pack, type PackOptions } from "./pack.ts";
export { Json, type Scope, type Source, type Value, Variable } from "./values.ts";
