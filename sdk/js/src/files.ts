// Files, under the `read` and `write` grants. A relative path starts at the project's folder.

import * as host from "stepwell:pack/files@0.1.0";
import { ask } from "./failure.ts";
import { parseJson, type Source, toSource } from "./values.ts";

export function readBytes(path: string): Uint8Array {
  return new Uint8Array(ask(() => host.readBytes(path)));
}

/** Reads text in the named encoding, or else in the one that it detects. */
export function readText(path: string, encoding?: string): string {
  return ask(() => host.readText(path, encoding));
}

/** Parses a JSON or YAML file, told apart by its extension. */
export function readData(path: string): unknown {
  return parseJson(ask(() => host.readData(path)));
}

export function exists(path: string): boolean {
  return ask(() => host.inspect(path)) !== undefined;
}

/** Replaces a file in one move, creating its folders. */
export function write(path: string, content: Source): void {
  ask(() => host.write(path, toSource(content)));
}

export function append(path: string, content: Source): void {
  ask(() => host.append(path, toSource(content)));
}
