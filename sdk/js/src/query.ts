// Questions about JSON and XML, answered by the host. A string is a document's text; a `Variable` is never copied.

import * as host from "stepwell:pack/query@0.1.0";
import { AssertionFailure, ask } from "./failure.ts";
import { type Pairs, parseJson, type Source, toJson, toPairs, toSource, type Value } from "./values.ts";

export interface Comparison {
  /** The part of the document to compare. */
  path?: string;
  /** The actual value may have further members, at any depth. */
  extraMembers?: boolean;
  /** Actual arrays may have further items. */
  extraItems?: boolean;
  /** Array items may come in any order. */
  anyOrder?: boolean;
}

/** Every match of a JSON path. */
export function jsonPath(document: Source, path: string): unknown[] {
  return Array.from(ask(() => host.jsonPath(toSource(document), path)).matches, parseJson);
}

/** Evaluates XPath 1.0. Nodes are given as their texts. */
export function xpath(document: Source, path: string, namespaces?: Pairs): string[] | string | number | boolean {
  const result = ask(() => host.xpath(toSource(document), path, toPairs(namespaces)));
  return result.tag === "nodes" ? Array.from(result.val, (node) => node.text) : result.val;
}

/** Fails with each place where a document is not as expected. Numbers compare exactly. */
export function expectJson(document: Source, expected: Value, comparison: Comparison = {}): void {
  const { path = "$", extraMembers = false, extraItems = false, anyOrder = false } = comparison;
  const how = { extraMembers, extraItems, anyOrder };
  expectNone("the JSON differs", () => host.jsonCompare(toSource(document), path, toJson(expected), how));
}

/** Fails with each place where a document breaks a JSON Schema. */
export function expectSchema(document: Source, schema: Value): void {
  expectNone("the JSON does not fit the schema", () => host.jsonSchema(toSource(document), toJson(schema), undefined));
}

function expectNone(message: string, compare: () => host.Differences): void {
  const { first, total } = ask(compare);
  if (Number(total) === 0) return;
  const notes = first.map((difference) => `${difference.path}: ${difference.message}`);
  const more = Number(total) - notes.length;
  throw new AssertionFailure(message, { notes: more > 0 ? [...notes, `and ${more} more`] : notes });
}
