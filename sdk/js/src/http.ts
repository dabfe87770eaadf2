// An HTTP client, under the `net` grant. Calls return when they are done, without `await`.

import * as host from "stepwell:pack/http@0.1.0";
import { ask, Failure, fromHost } from "./failure.ts";
import { type Pairs, parseJson, type Source, toJson, toPairs, toSource, type Value } from "./values.ts";

const BODIES = ["json", "body", "form", "multipart"] as const;
const DETAILS = ["query", "headers", "cookies", "options", ...BODIES];

/** The server was out of reach or did not finish answering, so a later attempt may succeed. */
export class Unanswered extends Failure {}

/** One part of a multipart body. */
export interface Part {
  name: string;
  content: Source;
  fileName?: string;
  contentType?: string;
}

/** What a request can have. Of `json`, `body`, `form` and `multipart` it has one at most. */
export interface Details {
  query?: Pairs;
  headers?: Pairs;
  cookies?: Pairs;
  json?: Value;
  body?: Source;
  form?: Pairs;
  multipart?: Part[];
  /** Named choices, such as `{ timeout: "5s", "follow-redirects": false }`. */
  options?: Pairs;
}

export class Response {
  readonly status: number;
  /** The address that answered, after redirects. */
  readonly url: string;
  /** With names in lower case. */
  readonly headers: [string, string][];
  readonly body: Uint8Array;
  readonly milliseconds: number;

  constructor(answer: host.Response) {
    this.status = answer.status;
    this.url = answer.url;
    this.headers = toPairs(answer.headers);
    this.body = new Uint8Array(answer.body);
    this.milliseconds = Number(answer.microseconds) / 1000;
  }

  /** The first value of a header, named in any letter case. */
  header(name: string): string | undefined {
    return this.headers.find(([key]) => key === name.toLowerCase())?.[1];
  }

  /** The body in the character set that it declares, or else in UTF-8. */
  text(): string {
    const charset = /charset="?([\w-]+)/i.exec(this.header("content-type") ?? "")?.[1] ?? "UTF-8";
    try {
      return new TextDecoder(charset, { fatal: true }).decode(this.body);
    } catch {
      throw new Failure(`cannot read the response body as ${charset} text`);
    }
  }

  json(): unknown {
    const text = this.text();
    try {
      return parseJson(text);
    } catch (error) {
      throw new Failure("the response body is not JSON", { notes: [String(error), `from ${this.url}`] });
    }
  }
}

/** Sends a request. A status of 400 or more is not a failure. */
export function request(method: string, url: string, details: Details = {}): Response {
  const unknown = Object.keys(details).find((name) => !DETAILS.includes(name));
  if (unknown) throw new Failure(`a request has no "${unknown}"`, { help: `use ${DETAILS.join(", ")}` });
  const headers = toPairs(details.headers);
  if (details.json !== undefined && headers.every(([name]) => name.toLowerCase() !== "content-type")) {
    headers.push(["Content-Type", "application/json"]);
  }
  const outgoing: host.Request = {
    method,
    url,
    query: toPairs(details.query),
    headers,
    cookies: toPairs(details.cookies),
    body: bodyOf(details),
    options: toPairs(details.options),
  };
  try {
    return new Response(host.send(outgoing));
  } catch (error) {
    const refusal = (error as { payload?: host.SendFailure }).payload;
    if (!refusal) throw error;
    const { failure, unanswered } = refusal;
    throw unanswered ? new Unanswered(failure.message, failure) : fromHost({ payload: failure });
  }
}

export function get(url: string, details?: Details): Response {
  return request("GET", url, details);
}

export function post(url: string, details?: Details): Response {
  return request("POST", url, details);
}

/** The cookies that the scenario's jar would send to a URL. */
export function cookies(url: string): Record<string, string> {
  return Object.fromEntries(ask(() => host.cookies(url)));
}

export function clearCookies(): void {
  host.clearCookies();
}

function bodyOf(details: Details): host.Body {
  const given = BODIES.filter((name) => details[name] !== undefined);
  if (given.length > 1) throw new Failure(`a request has one body, but this one has ${given.join(" and ")}`);
  const { json, body, form, multipart } = details;
  if (form) return { tag: "form", val: toPairs(form) };
  const parts = multipart?.map((part) => ({ ...part, content: content(part.content) }));
  if (parts) return { tag: "multipart", val: parts };
  if (json !== undefined) return { tag: "content", val: content(toJson(json)) };
  return body === undefined ? { tag: "empty" } : { tag: "content", val: content(body) };
}

function content(source: Source): host.Content {
  return { tag: "source", val: toSource(source) };
}
