// Strings, bytes, and the ways from one to the other.

const CHARSETS = { UTF_8: "UTF-8", ISO_8859_1: "ISO-8859-1", US_ASCII: "US-ASCII", UTF_16: "UTF-16", UTF_16BE: "UTF-16BE", UTF_16LE: "UTF-16LE" };

class Charset extends JavaObject {
  static forName(given) {
    const bare = (name) => String(name).toUpperCase().replace(/[-_]|^US/g, "");
    const text = Object.values(CHARSETS).find((name) => bare(name) === bare(given)) ?? host("unsupported", `the charset ${given}`);
    return Object.assign(new Charset(), { text });
  }
  static defaultCharset = () => Charset.forName("UTF-8");
  name() {
    return this.text;
  }
  toString() {
    return this.text;
  }
}
define("java.nio.charset.Charset", Charset);
define("java.nio.charset.StandardCharsets", Object.fromEntries(Object.entries(CHARSETS).map(([key, name]) => [key, Charset.forName(name)])));

const encode = (text, given = "UTF-8") => {
  const charset = Charset.forName(given).text;
  if (charset === "UTF-8") return host("toBytes", text);
  const units = (charset === "UTF-16" ? `\ufeff${text}` : text).split("").map((unit) => unit.charCodeAt(0));
  if (charset === "UTF-16LE") return Uint8Array.from(units.flatMap((unit) => [unit, unit >> 8]));
  if (charset.startsWith("UTF-16")) return Uint8Array.from(units.flatMap((unit) => [unit >> 8, unit]));
  return Uint8Array.from(units, (unit) => (unit < (charset === "US-ASCII" ? 128 : 256) ? unit : 63));
};

const decode = (bytes, given = "UTF-8") => {
  const charset = Charset.forName(given).text;
  if (charset === "UTF-8") return host("toString", bytes);
  if (!charset.startsWith("UTF-16")) return Array.from(bytes, (byte) => String.fromCharCode(byte > 127 && charset === "US-ASCII" ? 0xfffd : byte)).join("");
  const high = Number(charset === "UTF-16LE" || (charset === "UTF-16" && bytes[0] === 0xff && bytes[1] === 0xfe));
  const units = Array.from({ length: bytes.length >> 1 }, (_, at) => String.fromCharCode((bytes[2 * at + high] << 8) | bytes[2 * at + 1 - high]));
  return units.slice(Number(charset === "UTF-16" && units[0] === "\ufeff")).join("");
};

const format = (template, ...values) => {
  let next = 0;
  return template.replace(/%(?:(\d+)\$)?([-0,+]*)(\d*)(?:\.(\d+))?(.)/g, (whole, position, flags, width, precision, kind) => {
    if (kind === "%" || kind === "n") return kind === "n" ? "\n" : "%";
    const index = position ? position - 1 : next++;
    if (index >= values.length) throw new Error(`MissingFormatArgumentException: Format specifier '${whole}'`);
    const value = values[index];
    const rounded = () => new (javaClass("java.math.BigDecimal"))(value).setScale(Number(precision ?? 6), "HALF_UP").toPlainString();
    const text = () => String(value).slice(0, precision);
    const conversions = { s: text, b: text, d: () => String(BigInt(String(value))), f: rounded, x: () => BigInt(String(value)).toString(16) };
    let result = (conversions[kind.toLowerCase()] ?? host("unsupported", `%${kind} in String.format`))();
    if (kind !== kind.toLowerCase()) result = result.toUpperCase();
    if (flags.includes(",")) result = result.replace(/\d+/, (digits) => digits.replace(/\B(?=(\d{3})+$)/g, ","));
    if (flags.includes("+") && result[0] !== "-") result = `+${result}`;
    if (flags.includes("0")) return result.replace(/[^-+]+/, (digits) => digits.padStart(width - result.length + digits.length, "0"));
    return flags.includes("-") ? result.padEnd(width) : result.padStart(width);
  });
};

const compareTo = (left, right) => {
  const at = left.split("").findIndex((unit, index) => unit !== right[index]);
  return at < 0 || at === right.length ? left.length - right.length : left.charCodeAt(at) - right.charCodeAt(at);
};

class JavaString extends JavaObject {
  static $methods = {
    compareTo,
    contains: (text, part) => text.includes(part),
    equals: (text, other) => (typeof other === "string" || other instanceof String) && text === String(other),
    equalsIgnoreCase: (text, other) => text.toLowerCase() === other?.toLowerCase(),
    getBytes: encode,
    hashCode: (text) => text.split("").reduce((hash, unit) => (hash * 31 + unit.charCodeAt(0)) | 0, 0),
    isBlank: (text) => text.trim() === "",
    isEmpty: (text) => text === "",
    matches: (text, pattern) => host("extractAll", text, `\\A(?:${pattern})\\z`, 0).length > 0,
    replaceFirst: (text, pattern, replacement) => text.replace(new RegExp(pattern), replacement),
  };
  static CASE_INSENSITIVE_ORDER = (left, right) => compareTo(left.toLowerCase(), right.toLowerCase());
  static format = format;
  static join = (separator, ...items) => items.flat().join(separator);
  static valueOf = (value) => String(value);
  /** `new` must give an object, so this is a JavaScript string in its box. */
  constructor(content = "", charset) {
    super();
    return new String(typeof content === "string" || content instanceof String ? content : decode(toBytes(content), charset));
  }
}
define("java.lang.String", JavaString);

class StringBuilder extends JavaObject {
  constructor(start) {
    super();
    this.text = typeof start === "string" ? start : "";
  }
  append(more) {
    this.text += more;
    return this;
  }
  reverse() {
    this.text = Array.from(this.text).reverse().join("");
    return this;
  }
  length() {
    return this.text.length;
  }
  toString() {
    return this.text;
  }
}
define("java.lang.StringBuilder", StringBuilder);

class Encoder extends JavaObject {
  withoutPadding() {
    return Object.assign(new Encoder(), this, { pads: false });
  }
  encodeToString(bytes) {
    let text = host("toBase64", toBytes(bytes));
    if (!this.pads) text = text.replaceAll("=", "");
    if (this.form === "Mime") return text.replace(/.{76}(?!$)/g, "$&\r\n");
    return this.form === "Url" ? text.replaceAll("+", "-").replaceAll("/", "_") : text;
  }
  encode(bytes) {
    return encode(this.encodeToString(bytes));
  }
}
portable(define("java.util.Base64$Encoder", Encoder));

class Decoder extends JavaObject {
  decode(given) {
    const text = String(new JavaString(given));
    const foreign = this.form === "Url" ? /[^\w=-]/g : /[^A-Za-z\d+/=]/g;
    if (this.form !== "Mime" && text.search(foreign) >= 0) throw new Error(`Illegal base64 character at index ${text.search(foreign)}`);
    return host("fromBase64", text.replace(foreign, "").replaceAll("-", "+").replaceAll("_", "/"));
  }
}
portable(define("java.util.Base64$Decoder", Decoder));

const coders = ["", "Url", "Mime"].flatMap((form) => [
  [`get${form}Encoder`, () => Object.assign(new Encoder(), { form, pads: true })],
  [`get${form}Decoder`, () => Object.assign(new Decoder(), { form })],
]);
define("java.util.Base64", Object.fromEntries(coders));

const hex = {
  formatHex: (bytes) => Array.from(toBytes(bytes), (byte) => byte.toString(16).padStart(2, "0")).join(""),
  parseHex: (text) => Uint8Array.from(text.match(/..?/g) ?? [], (pair) => javaClass("java.lang.Integer").parseInt(pair, 16)),
};
define("java.util.HexFormat", { of: () => hex });

define("java.net.URLEncoder", {
  encode: (text, charset) =>
    String(text).replace(/[^\w.* -]+/g, (run) => hex.formatHex(encode(run, charset)).toUpperCase().replace(/../g, "%$&")).replaceAll(" ", "+"),
});
define("java.net.URLDecoder", {
  decode: (text, charset) => text.replaceAll("+", " ").replace(/(%..)+/g, (run) => decode(hex.parseHex(run.replaceAll("%", "")), charset)),
});

class MessageDigest extends JavaObject {
  static getInstance(algorithm) {
    host("digest", algorithm, "");
    return Object.assign(new this(), { algorithm, pieces: [] });
  }
  update(bytes) {
    this.pieces.push(toBytes(bytes));
  }
  reset() {
    this.pieces = [];
  }
  $finish(last, key) {
    if (last !== undefined) this.update(last);
    return host("digest", this.algorithm, this.pieces.splice(0), key);
  }
  digest(last) {
    return this.$finish(last);
  }
}
portable(define("java.security.MessageDigest", MessageDigest));

class Mac extends MessageDigest {
  static getInstance(algorithm) {
    return Object.assign(super.getInstance(algorithm.replace(/^Hmac/i, "")), { key: null });
  }
  init(key) {
    this.key = key.getEncoded();
  }
  doFinal(last) {
    if (!this.key) throw new Error("MAC not initialized");
    return this.$finish(last, this.key);
  }
}
portable(define("javax.crypto.Mac", Mac));

class SecretKeySpec extends JavaObject {
  constructor(key, algorithm) {
    super();
    Object.assign(this, { key: toBytes(key), algorithm });
  }
  getEncoded() {
    return this.key;
  }
  getAlgorithm() {
    return this.algorithm;
  }
}
portable(define("javax.crypto.spec.SecretKeySpec", SecretKeySpec));
