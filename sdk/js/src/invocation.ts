// What a step's function receives: the pattern's parameters, typed by the pattern, and then the step itself.

import type { Invocation } from "stepwell:pack/guest@0.1.0";
import { runInner } from "stepwell:pack/steps@0.1.0";
import { ask, Failure } from "./failure.ts";
import { type Pairs, toPairs } from "./values.ts";

/** The block of text under a step. */
export interface DocString {
  content: string;
  mediaType?: string;
}

/** The rows of cells under a step. Whether the first row is a header is up to the step. */
export class Table {
  constructor(readonly rows: string[][]) {}

  /** The rows below the first, which names their cells. */
  records(): Record<string, string>[] {
    const [header = [], ...rows] = this.rows;
    return rows.map((row) => named(header.map((name, column) => [name, row[column] ?? ""])));
  }

  /** The names and values of a table with two columns and no header. */
  pairs(): Record<string, string> {
    return named(this.#ofWidth(2) as [string, string][]);
  }

  /** The cells of a table with one column and no header. */
  cells(): string[] {
    return this.#ofWidth(1).flat();
  }

  #ofWidth(width: number): string[][] {
    const other = this.rows.find((row) => row.length !== width);
    if (!other) return this.rows;
    throw new Failure(`the table should have ${width} column${width === 1 ? "" : "s"}, but has ${other.length}`);
  }
}

/** Of two cells with one name, an object would keep one and leave the other unchecked. */
function named(cells: [string, string][]): Record<string, string> {
  const seen = new Set<string>();
  for (const [name] of cells) {
    if (seen.has(name)) throw new Failure(`the table names "${name}" twice`);
    seen.add(name);
  }
  return Object.fromEntries(cells);
}

/** The step that a wrapper was given as `{step}`. */
export class InnerStep {
  readonly #index: number;

  constructor(
    readonly text: string,
    index: number,
  ) {
    this.#index = index;
  }

  /** Runs it as the feature's author wrote it, with variables that only this run sees. */
  run(parameters?: Pairs): void {
    ask(() => runInner(this.#index, toPairs(parameters)));
  }
}

export interface StepOptions {
  /** One sentence on what the step does. */
  summary: string;
  /** A step that matches, without a keyword. Further lines hold its doc string or table. */
  example: string;
  /** Whether the step must have a table, or may. */
  table?: "required" | "optional";
  /** Whether the step must have a doc string, or may. */
  docString?: "required" | "optional";
  /** Tried only when no ordinary step matches. */
  fallback?: boolean;
}

/** The step as it is written, and where. */
export interface Step<Options = StepOptions> {
  keyword: string;
  text: string;
  table: Options extends { table: "required" } ? Table : Table | undefined;
  docString: Options extends { docString: "required" } ? DocString : DocString | undefined;
  /** The argument of each annotation, which may be empty, by its name without the `@`. */
  annotations: Record<string, string>;
  file: string;
  line: number;
}

const WHOLE = ["int", "long", "short", "byte"] as const;
const FRACTIONAL = ["float", "double"] as const;

type Parameter<Name> = Name extends (typeof WHOLE | typeof FRACTIONAL)[number]
  ? number
  : Name extends "biginteger"
    ? bigint
    : Name extends "step"
      ? InnerStep
      : string;

type Parameters<Expression> = Expression extends `${infer Before}{${infer Name}}${infer Rest}`
  ? Before extends `${string}\\`
    ? Parameters<`${Name}}${Rest}`>
    : [Parameter<Name>, ...Parameters<Rest>]
  : [];

/** A regular expression's groups come as one array, with `undefined` where a group took no part. */
export type StepFunction<Pattern, Options> = Pattern extends string
  ? (...parameters: [...Parameters<Pattern>, Step<Options>]) => unknown
  : (groups: (string | undefined)[], step: Step<Options>) => unknown;

/** The names between braces in a Cucumber Expression. */
export function parameterNames(expression: string): string[] {
  return [...expression.replace(/\\./g, "").matchAll(/\{(\w*)\}/g)].map(([, name = ""]) => name);
}

export function argumentsOf(pattern: string | RegExp, invocation: Invocation): unknown[] {
  const { keyword, text, table, docString, annotations, file, line } = invocation;
  const step: Step = {
    keyword: keyword.trim(),
    text,
    table: table && new Table(Array.from(table, (row) => [...row])),
    docString: docString && { ...docString },
    annotations: Object.fromEntries(annotations),
    file,
    line,
  };
  if (typeof pattern !== "string") return [[...invocation.arguments], step];
  let innerSteps = 0;
  const parameters = parameterNames(pattern).map((name, index) => {
    const given = invocation.arguments[index] ?? "";
    return name === "step" ? new InnerStep(given, innerSteps++) : parse(name, given);
  });
  return [...parameters, step];
}

function parse(name: string, text: string): unknown {
  if (name === "biginteger") return BigInt(text);
  if (FRACTIONAL.some((known) => known === name)) return Number(text);
  if (!WHOLE.some((known) => known === name)) return text;
  if (Number.isSafeInteger(Number(text))) return Number(text);
  throw new Failure(`cannot use ${text} without rounding it`, { help: "the pack must use {biginteger} here" });
}
