// The declaration of a pack and of its steps.

import type * as guest from "stepwell:pack/guest@0.1.0";
import { parameterNames, type StepFunction, type StepOptions } from "./invocation.ts";
import { Setting } from "./settings.ts";
import type { Value } from "./values.ts";

export interface PackOptions {
  version?: string;
  summary?: string;
  /** Packs that become active with this one. */
  requires?: string[];
  /** The targets to ask the project for, by capability, such as `{ net: "localhost:*" }`. */
  requests?: Record<string, string | string[]>;
  /** The annotations that its steps understand, without their `@`. */
  annotations?: string[];
  /** No global changes in a step, so one instance may serve many scenarios. */
  stateless?: boolean;
  /** The pack replaces `${name}` in its steps itself, or not at all. */
  ownSubstitution?: boolean;
}

type Computed = Value | undefined | Promise<Value | undefined>;

/** All that a pack has declared, which its author does not see. */
export interface Declaration {
  manifest: guest.Manifest;
  steps: { pattern: string | RegExp; run: (...parameters: unknown[]) => unknown }[];
  functions: Map<string, (argument: unknown) => Computed>;
  resolvers: [prefix: string, resolve: (name: string) => Computed][];
  listeners: [guest.Moment, () => unknown][];
}

export const declarations: Declaration[] = [];

/** A set of steps. Create one in `pack.js` or `pack.ts`, or in a module that it imports. */
export class Pack {
  readonly #own: Declaration;

  constructor(name: string, options: PackOptions = {}) {
    const { version = "0.1.0", summary = "", requires = [], requests = {}, annotations = [] } = options;
    const manifest: guest.Manifest = {
      name,
      version,
      summary,
      requires,
      requests: Object.entries(requests).flatMap(([capability, targets]) =>
        [targets].flat().map((target) => ({ capability, target })),
      ),
      settings: [],
      steps: [],
      moments: [],
      resolves: [],
      stateless: options.stateless ?? false,
      ownSubstitution: options.ownSubstitution ?? false,
      annotations,
    };
    this.#own = { manifest, steps: [], functions: new Map(), resolvers: [], listeners: [] };
    declarations.push(this.#own);
  }

  /** Declares a step that prepares something. It takes what `action` takes. */
  context<P extends string | RegExp, O extends StepOptions>(pattern: P, options: O, run: StepFunction<P, O>): void {
    this.#step("context", pattern, options, run);
  }

  /**
   * Declares a step that does something. The pattern is a Cucumber Expression, or a regular expression that covers the
   * whole step. The function gets the pattern's parameters and then the step, and may be `async`.
   */
  action<P extends string | RegExp, O extends StepOptions>(pattern: P, options: O, run: StepFunction<P, O>): void {
    this.#step("action", pattern, options, run);
  }

  /** Declares a step that checks something. It takes what `action` takes. */
  assertion<P extends string | RegExp, O extends StepOptions>(pattern: P, options: O, run: StepFunction<P, O>): void {
    this.#step("assertion", pattern, options, run);
  }

  /** Declares a setting, whose name starts with the pack's name and a dot. */
  setting(name: string, options: { summary: string; default?: string }): Setting {
    this.#own.manifest.settings.push({ name, ...options });
    return new Setting(name);
  }

  /** Offers a function of one value by name, to lazy variables and scripts. */
  function(name: string, compute: (argument: unknown) => Computed): void {
    this.#own.functions.set(name, compute);
  }

  /** Computes the variables whose names start so. The function gets a name, and returns `undefined` if unknown. */
  resolver(prefix: string, resolve: (name: string) => Computed): void {
    this.#own.manifest.resolves.push(prefix);
    this.#own.resolvers.push([prefix, resolve]);
  }

  /** Calls a function before each scenario. */
  scenarioStart(listener: () => unknown): void {
    this.#listen("scenario-start", listener);
  }

  /** Calls a function after each scenario, whatever its outcome. */
  scenarioEnd(listener: () => unknown): void {
    this.#listen("scenario-end", listener);
  }

  /** Calls a function after each feature, whatever its outcome. */
  featureEnd(listener: () => unknown): void {
    this.#listen("feature-end", listener);
  }

  #listen(moment: guest.Moment, listener: () => unknown): void {
    if (!this.#own.manifest.moments.includes(moment)) this.#own.manifest.moments.push(moment);
    this.#own.listeners.push([moment, listener]);
  }

  #step(role: guest.Role, pattern: string | RegExp, options: StepOptions, run: unknown): void {
    if (typeof options?.summary !== "string" || typeof options.example !== "string" || typeof run !== "function") {
      throw new TypeError(`the step "${pattern}" needs { summary, example }, and then a function`);
    }
    // Calling a generator runs none of its body, so it would pass without checking anything.
    if (run.constructor.name.endsWith("GeneratorFunction")) {
      throw new TypeError(`the function of "${pattern}" must not be a generator`);
    }
    if (typeof pattern === "string" && run.length > parameterNames(pattern).length + 1) {
      throw new TypeError(`the function of "${pattern}" takes more parameters than its pattern gives`);
    }
    const { summary, example, fallback = false, docString = "no", table = "no" } = options;
    this.#own.manifest.steps.push({ pattern: toPattern(pattern), summary, example, role, fallback, docString, table });
    this.#own.steps.push({ pattern, run: run as Declaration["steps"][number]["run"] });
  }
}

function toPattern(pattern: string | RegExp): guest.Pattern {
  if (typeof pattern === "string") return { tag: "expression", val: pattern };
  const flags = pattern.flags.replace(/[^ims]/g, "");
  return { tag: "regex", val: flags ? `(?${flags})${pattern.source}` : pattern.source };
}
