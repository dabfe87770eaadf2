// The karate object.

const karate = collections;
globalThis.karate = karate;
globalThis.read = (path) => host("read", path);

const forward = (names, make) => names.split(" ").forEach((name) => Object.defineProperty(karate, name, make(name)));
const method = (value) => ({ value, writable: true, configurable: true });

forward(
  "abort callSingle configure embed exec extractAll fail fromString jsonPath log lowerCase match pause pretty " +
    "prettyXml read readAsBytes readAsString remove setup setupOnce signal toAbsolutePath toBytes toCsv toString " +
    "typeOf urlEncode write xmlPath",
  (name) => method((...given) => host(name, ...given)),
);
forward("config env feature info os scenario scenarioOutline tags tagValues", (name) => ({ get: () => host(name) }));
forward("toBean toJava toJs toList toMap wrapFunction", () => method((value) => value));
forward("call callonce", (name) =>
  method((...given) => (typeof given[0] === "boolean" ? host(name, ...given) : host(name, false, ...given))),
);
forward("sysenv sysprop", (name) => method((key, fallback = null) => host(name, key) ?? fallback));
forward("channel compareImage consume doc render stop webSocket webSocketBinary", (name) =>
  method(() => host("unsupported", `karate.${name}`)),
);
forward("driver suite", (name) => ({ get: () => host("unsupported", `karate.${name}`), configurable: true }));
forward("expect faker", (name) => {
  const kit = { Date, Error, JSON, Math, Object, Proxy, host, karate };
  let made;
  return { get: () => (made ??= new Function(...Object.keys(kit), host("source", name))(...Object.values(kit))) };
});

const indirectEval = eval;

Object.assign(karate, {
  get(expression, fallback = null) {
    const value = /^\w+$/.test(expression) ? globalThis[expression] : host("get", expression);
    return value ?? fallback;
  },
  set(name, ...rest) {
    if (isMap(name)) Object.assign(globalThis, name);
    else if (rest.length < 2) globalThis[name] = rest[0];
    else host("set", name, ...rest);
  },
  setXml: (name, ...rest) => karate.set(name, ...rest.slice(0, -1), host("toXml", rest.at(-1))),
  eval: (code) => indirectEval(code),
  extract: (text, pattern, group) => host("extractAll", text, pattern, group)[0] ?? null,
  fromJson: (text) => host("toJson", text),
  urlDecode: (text) => decodeURIComponent(text.replaceAll("+", " ")),
  uuid: () => host("uuid"),
  logger: Object.fromEntries(["trace", "debug", "info", "warn", "error"].map((level) => [level, karate.log])),
  properties: new Proxy(
    {},
    {
      get: (_, name) => (typeof name === "string" ? (host("sysprop", name) ?? undefined) : undefined),
      has: (_, name) => host("sysprop", name) !== null,
      ownKeys: () => host("properties"),
      getOwnPropertyDescriptor: (_, name) => ({ value: host("sysprop", name), enumerable: true, configurable: true }),
    },
  ),
  /** Makes variables of what a config script gives. */
  $configure(script) {
    const config = typeof script === "function" ? script() : script;
    if (isMap(config)) Object.assign(globalThis, config);
  },
});
