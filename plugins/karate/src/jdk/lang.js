// java.lang, and the small classes of java.util that go with it.

const write = (text = "") => void host("log", String(text));
const console = { print: write, println: write, printf: (...given) => write(javaClass("java.lang.String").format(...given)) };

define("java.lang.System", {
  currentTimeMillis: () => Date.now(),
  nanoTime: () => host("nanoTime"),
  getenv: (name) => (name === undefined ? new Proxy({}, { get: (_, key) => (key === "get" ? (name) => host("sysenv", name) : host("sysenv", key)) }) : host("sysenv", name)),
  getProperty: (name, fallback = null) => host("sysprop", name) ?? fallback,
  setProperty: (name, value) => host("setProperty", name, String(value)),
  clearProperty: (name) => host("setProperty", name, null),
  lineSeparator: () => "\n",
  out: console,
  err: console,
});

define("java.lang.Thread", { sleep: (milliseconds) => void host("sleep", milliseconds) });

const mathNames = "E PI abs cbrt ceil cos exp floor hypot log log10 max min pow random round sin sqrt tan".split(" ");
define("java.lang.Math", {
  ...Object.fromEntries(mathNames.map((name) => [name, Math[name]])),
  signum: Math.sign,
  floorDiv: (a, b) => Math.floor(a / b),
  floorMod: (a, b) => a - b * Math.floor(a / b),
});

const refuse = (text) => {
  throw new Error(`NumberFormatException: For input string: "${text}"`);
};

/** The statics of a type of whole numbers. One that a double cannot hold is a BigInt. */
const wholeNumbers = (bits, parserName) => {
  const limit = 2n ** BigInt(bits - 1);
  const narrow = (whole) => (Number.isSafeInteger(Number(whole)) ? Number(whole) : whole);
  const parse = (text, radix = 10) => {
    const [, sign, digits] = /^([+-]?)(\w+)$/.exec(String(text)) ?? refuse(text);
    const digit = (letter) => BigInt(Number.isNaN(parseInt(letter, radix)) ? refuse(text) : parseInt(letter, radix));
    const size = Array.from(digits).reduce((sum, letter) => sum * BigInt(radix) + digit(letter), 0n);
    const whole = sign === "-" ? -size : size;
    return whole >= -limit && whole < limit ? narrow(whole) : refuse(text);
  };
  return {
    [parserName]: parse,
    valueOf: parse,
    toString: (whole, radix = 10) => whole.toString(radix),
    toHexString: (whole) => BigInt.asUintN(bits, BigInt(whole)).toString(16),
    MAX_VALUE: narrow(limit - 1n),
    MIN_VALUE: narrow(-limit),
  };
};
define("java.lang.Integer", wholeNumbers(32, "parseInt"));
define("java.lang.Long", wholeNumbers(64, "parseLong"));

const parseDouble = (text) => (String(text).trim() === "" || Number.isNaN(Number(text)) ? refuse(text) : Number(text));
define("java.lang.Double", { parseDouble, valueOf: parseDouble });

const parseBoolean = (text) => String(text).toLowerCase() === "true";
define("java.lang.Boolean", { parseBoolean, valueOf: parseBoolean, TRUE: true, FALSE: false });

class UUID extends JavaObject {
  static randomUUID = () => UUID.fromString(globalThis.karate.uuid());
  static nameUUIDFromBytes(name) {
    const bytes = host("digest", "MD5", toBytes(name));
    [bytes[6], bytes[8]] = [(bytes[6] & 0x0f) | 0x30, (bytes[8] & 0x3f) | 0x80];
    return UUID.fromString(javaClass("java.util.HexFormat").of().formatHex(bytes).replace(/(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-"));
  }
  static fromString(text) {
    if (!/^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text)) throw new Error(`Invalid UUID string: ${text}`);
    return Object.assign(new UUID(), { text: text.toLowerCase() });
  }
  version() {
    return parseInt(this.text[14], 16);
  }
  toString() {
    return this.text;
  }
}
define("java.util.UUID", UUID);

/** Java's own generator, so that a seed gives the same numbers. */
class Random extends JavaObject {
  static current = () => new Random();
  constructor(seed = Math.floor(Math.random() * 2 ** 48)) {
    super();
    this.state = Number(BigInt.asUintN(48, BigInt(seed) ^ 0x5deece66dn));
  }
  next(bits) {
    this.state = Number(BigInt.asUintN(48, BigInt(this.state) * 0x5deece66dn + 11n));
    return Math.floor(this.state / 2 ** (48 - bits)) | 0;
  }
  nextInt(first, second) {
    if (first === undefined) return this.next(32);
    if (second !== undefined) return first + this.nextInt(second - first);
    if (!(first > 0)) throw new Error("bound must be positive");
    if ((first & -first) === first) return Math.floor(this.next(31) / (2 ** 31 / first));
    for (;;) {
      const bits = this.next(31);
      if (bits - (bits % first) + first <= 2 ** 31) return bits % first;
    }
  }
  nextLong(first, second) {
    if (first === undefined) return BigInt.asIntN(64, (BigInt(this.next(32)) << 32n) + BigInt(this.next(32)));
    return Math.floor(this.nextDouble(first, second));
  }
  nextDouble(first = 1, second) {
    const fraction = (this.next(26) * 2 ** 27 + this.next(27)) / 2 ** 53;
    return second === undefined ? fraction * first : first + fraction * (second - first);
  }
  nextFloat() {
    return this.next(24) / 2 ** 24;
  }
  nextBoolean() {
    return this.next(1) !== 0;
  }
}
portable(define("java.util.Random", Random));
define("java.util.concurrent.ThreadLocalRandom", { current: Random.current });

const nanosecondsIn = { NANOSECONDS: 1, MICROSECONDS: 1e3, MILLISECONDS: 1e6, SECONDS: 1e9, MINUTES: 6e10, HOURS: 3.6e12, DAYS: 8.64e13 };
class TimeUnit extends JavaObject {
  convert(count, from) {
    return Number((BigInt(Math.trunc(count)) * BigInt(nanosecondsIn[from.unit])) / BigInt(nanosecondsIn[this.unit]));
  }
  sleep(count) {
    host("sleep", this.toMillis(count));
  }
  toString() {
    return this.unit;
  }
}
"Nanos Micros Millis Seconds Minutes Hours Days".split(" ").forEach((name, index) => {
  const unit = Object.keys(nanosecondsIn)[index];
  TimeUnit[unit] = Object.assign(new TimeUnit(), { unit });
  TimeUnit.prototype[`to${name}`] = function (count) {
    return TimeUnit[unit].convert(count, this);
  };
});
portable(define("java.util.concurrent.TimeUnit", TimeUnit));
