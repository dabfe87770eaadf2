// What stands in for the JVM. The classes themselves are in jdk/, and each file there is compiled when it is first needed.

const { BigInt, Map, Reflect, RegExp } = globalThis;
const javaClasses = new Map();

const javaClass = (name) => {
  if (!javaClasses.has(name)) {
    const kit = { Array, BigInt, Date, JSON, Math, Number, Object, RegExp, String, Uint8Array, Error, ...javaKit };
    new Function(...Object.keys(kit), `"use strict";${host("jdk", name)}`)(...Object.values(kit));
  }
  return javaClasses.get(name);
};

/** The end of a chain of prototypes: it reads `time` as `getTime()`, and names a member that is missing. */
const lastResort = (standard, nameOf) =>
  new Proxy(Object.create(standard), {
    get(target, key, self) {
      if (typeof key !== "string" || key in target || /^(then|toJSON|\$.*)$/.test(key)) return Reflect.get(target, key, self);
      const getter = ["get", "is"].map((start) => start + key[0].toUpperCase() + key.slice(1)).find((name) => name in self);
      return getter ? self[getter]() : host("unsupported", `${nameOf(self)}.${key}`);
    },
  });

class JavaObject {
  equals(other) {
    return other instanceof this.constructor && String(other) === String(this);
  }
  toJSON() {
    return String(this);
  }
}
Object.setPrototypeOf(JavaObject, lastResort(Function.prototype, (type) => type.$name));
Object.setPrototypeOf(JavaObject.prototype, lastResort(Object.prototype, (instance) => instance.constructor.$name));

const javaKit = {
  JavaObject,
  host,
  javaClass,
  /** Makes a class known. An object stands for one that has only static members. */
  define(name, members) {
    const type = typeof members === "function" ? members : class extends JavaObject {};
    if (type !== members) Object.defineProperties(type, Object.getOwnPropertyDescriptors(members));
    javaClasses.set(name, crossingAs(Object.defineProperty(type, "$name", { value: name }), { $java: [name] }));
    return type;
  },
  /** Lets instances leave a script as `form(instance)`. */
  crossing: (type, form) => Object.defineProperty(type.prototype, stepwell.crossing, method(function () { return form(this); })),
  /** Lets instances keep their methods when `callonce` or `callSingle` hands them to another scenario. */
  portable: (type) => javaKit.crossing(type, (instance) => ({ $java: [type.$name, { ...instance }] })),
  /** Adds methods that do not show as members. */
  hide(object, methods) {
    for (const [name, value] of Object.entries(methods)) Object.defineProperty(object, name, method(value));
    return object;
  },
  toBytes: (bytes) => (bytes instanceof Uint8Array ? bytes : Uint8Array.from(bytes)),
};

stepwell.revive("$java", ([name, fields]) =>
  fields ? Object.assign(Object.create(javaClass(name).prototype), fields) : javaClass(name),
);

const javaPackage = (path) =>
  new Proxy(crossingAs({}, `[JavaPackage ${path}]`), {
    get(target, name) {
      if (typeof name !== "string" || name in target) return target[name];
      return (/^[A-Z]/.test(name) ? javaClass : javaPackage)(path ? `${path}.${name}` : name);
    },
  });

Object.assign(globalThis, {
  Java: { type: javaClass, from: (list) => Array.from(list), to: (list, type) => (type === "byte[]" ? Uint8Array.from(list) : list) },
  Packages: javaPackage(""),
  com: javaPackage("com"),
  java: javaPackage("java"),
  javax: javaPackage("javax"),
});

Object.assign(karate, {
  readAsStream: (path) => new (javaClass("java.io.ByteArrayInputStream"))(karate.readAsBytes(path)),
  toJavaFile: (path) => new (javaClass("java.io.File"))(karate.toAbsolutePath(path)),
});

// In Karate a string also has the methods of Java's.
for (const name of "compareTo contains equals equalsIgnoreCase getBytes hashCode isBlank isEmpty matches replaceFirst".split(" ")) {
  const forwarded = function (...given) {
    return javaClass("java.lang.String").$methods[name](String(this), ...given);
  };
  Object.defineProperty(String.prototype, name, method(forwarded));
}
Object.defineProperty(String.prototype, "bytes", {
  get() {
    return this.getBytes();
  },
});
