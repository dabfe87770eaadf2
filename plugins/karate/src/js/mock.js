// Starting a mock, and the functions with which its scenarios look at a request.

const headerHolds = (name, part) => (requestHeaders[name.toLowerCase()] ?? []).some((value) => value.includes(part));
const segmentsOf = (path) => path.split("/").filter((segment) => segment !== "");

Object.assign(globalThis, {
  pathMatches(pattern) {
    const [wanted, given] = [segmentsOf(pattern), segmentsOf(requestPath)];
    const found = {};
    const fits = (segment, at) => (/^\{.*\}$/.test(segment) ? (found[segment.slice(1, -1)] = given[at]) : segment === given[at]);
    if (wanted.length !== given.length || !wanted.every(fits)) return false;
    globalThis.pathParams = found;
    return true;
  },
  methodIs: (name) => requestMethod.toLowerCase() === name.toLowerCase(),
  paramExists: (name) => Object.hasOwn(requestParams, name),
  paramValue: (name) => (Object.hasOwn(requestParams, name) ? requestParams[name][0] : null),
  typeContains: (part) => headerHolds("content-type", part),
  acceptContains: (part) => headerHolds("accept", part),
  headerContains: headerHolds,
  bodyPath: (path) => host("mock", "bodyPath", path),
});

const mockServer = (port) => Object.create({ port, getPort: () => port, stop: () => void host("mock", "stop", port) });
const portableServer = (port) => crossingAs(mockServer(port), { $mock: port });
stepwell.revive("$mock", portableServer);

Object.assign(karate, {
  start: (given) => portableServer(host("mock", "start", typeof given === "string" ? { mock: given } : given)),
  proceed: (url) => void host("mock", "proceed", url),
});

forward("request", () => ({
  get() {
    if (!host("mock", "isServing")) return karate.prevRequest;
    const message = { method: requestMethod, path: requestPath, urlBase: requestUrlBase, params: requestParams, headers: requestHeaders };
    return withHeaders(Object.defineProperty({ ...message, body: request }, "param", method(paramValue)));
  },
  configurable: true,
}));
