// The global names that every script has beside the standard ones, and the worker's helpers.
(function (call, log, names, random) {
  // Variables can hide global names, so these are fixed here.
  const { Array, ArrayBuffer, BigInt, Error, Function, JSON, Map, Object, RegExp, Set, String, Symbol, Uint8Array } =
    globalThis;
  const crossing = Symbol("stepwell.crossing");
  const revivers = new Map();

  function show(value) {
    if (typeof value !== "object" || value === null || value instanceof Error) return String(value);
    try {
      return JSON.stringify(value);
    } catch {
      return String(value);
    }
  }

  const write = (...values) => log(values.map(show).join(" "));
  globalThis.console = { log: write, info: write, warn: write, error: write, debug: write };
  globalThis.stepwell = {
    variable: (name) => globalThis[name],
    names,
    call,
    crossing,
    revive: (tag, reviver) => void revivers.set(tag, reviver),
  };

  // The run's seed decides it, so that a failure can be replayed.
  Math.random = random;

  // Large integers arrive as BigInt, and must not make JSON.stringify throw.
  Object.defineProperty(BigInt.prototype, "toJSON", {
    value() {
      return JSON.rawJSON(String(this));
    },
    writable: true,
    configurable: true,
  });

  return {
    crossing,
    show,
    reviver: (tag) => revivers.get(tag),
    onlyMember: (object) => Object.values(object)[0],
    bytes: (view) => (view.BYTES_PER_ELEMENT === 1 ? new Uint8Array(view) : undefined),
    simplify(object) {
      if (typeof object === "function") return Function.prototype.toString.call(object);
      if (typeof object.toJSON === "function") return object.toJSON();
      if (object instanceof Map) return Object.fromEntries(object);
      if (object instanceof Set || ArrayBuffer.isView(object)) return Array.from(object);
      if (object instanceof Error || object instanceof RegExp) return String(object);
      const primitive = object.valueOf?.();
      return Object(primitive) === primitive || primitive === undefined ? { ...object } : primitive;
    },
  };
});
