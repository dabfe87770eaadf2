// The members of the karate object that talk to servers and programs.

const WAIT_ATTEMPTS = 60;
const WAIT_MILLISECONDS = 500;

/** A request or response, with headers that are found in any letter case. */
const withHeaders = (message) => {
  const headerValues = (name) =>
    Object.entries(message.headers ?? {}).find(([other]) => other.toLowerCase() === name.toLowerCase())?.[1] ?? null;
  const header = (name) => headerValues(name)?.[0] ?? null;
  return message && Object.defineProperties(message, { header: method(header), headerValues: method(headerValues) });
};

const waitFor = (isReady) => {
  for (let attempt = 0; attempt < WAIT_ATTEMPTS; attempt++) {
    if (isReady()) return true;
    host("sleep", WAIT_MILLISECONDS);
  }
  return false;
};

forward("prevRequest", () => ({ get: () => withHeaders(host("prevRequest")), configurable: true }));
forward("response", () => ({
  get() {
    if (globalThis.responseStatus === undefined) return null;
    const message = { status: responseStatus, headers: responseHeaders };
    return withHeaders(Object.defineProperty(message, "body", { get: () => response, enumerable: true }));
  },
  configurable: true,
}));

Object.assign(karate, {
  http(url) {
    let request = { url, paths: [], params: {}, headers: {} };
    const change = (edit) => (...given) => (edit(...given), builder);
    const builder = {
      url: change((url) => (request.url = url)),
      path: change((...paths) => request.paths.push(...paths)),
      param: change((name, value) => (request.params[name] = value)),
      params: change((params) => Object.assign(request.params, params)),
      header: change((name, value) => (request.headers[name] = value)),
      headers: change((headers) => Object.assign(request.headers, headers)),
      body: change((body) => (request.body = body)),
      method: change((method) => (request.method = method)),
      invoke(method = request.method ?? "get", body = request.body) {
        const sent = { ...request, method, body };
        request = { url: request.url, paths: [], params: {}, headers: {} };
        return withHeaders(host("http", sent));
      },
    };
    for (const verb of ["get", "post", "put", "patch", "delete", "head"]) {
      builder[verb] = (body) => builder.invoke(verb, body);
    }
    return builder;
  },
  waitForPort: (name, port) => waitFor(() => host("accepts", name, port)),
  waitForHttp: (url) =>
    waitFor(() => {
      try {
        return karate.http(url).get().status === 200;
      } catch {
        return false;
      }
    }),
  fork(command) {
    const name = host("fork", command);
    const output = { sysOut: "", sysErr: "" };
    const read = (channel) => (output[channel] += host("process", name, channel));
    return Object.create({
      waitSync: () => host("process", name, "waitSync"),
      close: () => host("process", name, "close"),
      get exitCode() {
        return host("process", name, "exitCode");
      },
      get sysOut() {
        return read("sysOut");
      },
      get sysErr() {
        return read("sysErr");
      },
    });
  },
});
