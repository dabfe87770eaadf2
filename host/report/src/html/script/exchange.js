// Shows a request and its response, read from the log entry that the HTTP client writes.

import { copyButton, fold, make, pane, shellWord } from "./dom.js";

const REQUEST = /^> ([A-Z]+) (https?:\/\/\S+)$/;
const ANSWER = /^< (?:(\d{3})|HTTP\/[\d.]+ (\d{3}) \((.+)\))$/;
const CUT = /^\(\d+ (more )?bytes\)$/;

function message(lines, sign) {
  const found = lines.findIndex((line) => !line.startsWith(`${sign} `) || !/^. [^\s:]+: /.test(line));
  const end = found < 0 ? lines.length : found;
  const headers = lines.slice(0, end).map((line) => line.slice(2));
  return { headers, body: lines.slice(end).join("\n"), isCut: end < lines.length && CUT.test(lines.at(-1)) };
}

/** `undefined` for any other entry. */
export function parseExchange(entry) {
  const lines = entry.split("\n");
  const [, method, url] = REQUEST.exec(lines[0]) ?? [];
  const first = lines.findIndex((line) => ANSWER.test(line));
  const last = lines.findIndex((line) => ANSWER.exec(line)?.[2]);
  if (!method || last < 0) return undefined;
  const [, , status, time] = ANSWER.exec(lines[last]);
  const [request, response] = [message(lines.slice(1, first), ">"), message(lines.slice(last + 1), "<")];
  return { method, url, request, redirects: lines.slice(first, last), status, time, response };
}

function curl({ method, url, request, redirects }) {
  const words = ["curl"];
  if (method === "HEAD") words.push("--head");
  else if (method !== (request.body ? "POST" : "GET")) words.push("-X", method);
  if (redirects.length > 0) words.push("--location");
  if (/[[\]{}]/.test(url)) words.push("--globoff");
  const lines = [[...words, shellWord(url)].join(" ")];
  for (const header of request.headers) {
    if (header.startsWith("accept-encoding:")) lines.push("--compressed");
    else if (!header.startsWith("content-length:")) lines.push(`-H ${shellWord(header.replace(/^([^:]+): $/, "$1;"))}`);
  }
  // Without this, curl would call a body that had no type a form.
  if (request.body && !request.headers.some((header) => header.startsWith("content-type:"))) lines.push("-H content-type:");
  if (request.isCut) lines.push("--data-binary @body  # the report lacks the whole body: put it in this file");
  else if (request.body) lines.push(`--data-raw ${shellWord(request.body)}`);
  return lines.join(" \\\n  ");
}

/** Lays JSON out without parsing its numbers, which would round them. */
function spread(text) {
  try {
    JSON.parse(text);
  } catch {
    return text;
  }
  let depth = 0;
  const newLine = () => `\n${"  ".repeat(Math.min(depth, 40))}`;
  const lay = (token) => {
    if (token === "{" || token === "[") depth += 1;
    if (token === "}" || token === "]") depth -= 1;
    if (token === "{" || token === "[" || token === ",") return token + newLine();
    if (token === "}" || token === "]") return newLine() + token;
    return token === ":" ? ": " : token.trim();
  };
  return text.replaceAll(/"(?:[^"\\]|\\.)*"|\{\s*\}|\[\s*\]|[[\]{},:]|\s+/g, lay);
}

/** The body comes first, being what a reader looks for. */
function side(heading, { headers, body }, before = []) {
  const head = [...before, ...headers].join("\n");
  return pane(heading, spread(body), head && body && "\n\n", make("span", { class: "faint" }, head));
}

export function showExchange(exchange, isOpen) {
  const { method, url, status, time, request, response, redirects } = exchange;
  const summary = make(
    "summary",
    { "data-status": status < "400" ? "passed" : "failed" },
    make("code", {}, `${method} ${url}`),
    make("b", {}, status),
    make("span", { class: "time" }, time),
  );
  const command = curl(exchange);
  return fold({ class: "box exchange" }, summary, isOpen, () => [
    make("div", { class: "sides" }, side("Request", request), side("Response", response, redirects)),
    pane(["curl", copyButton("Copy", command)], make("code", { class: "curl" }, command)),
  ]);
}
