// Exact arithmetic: a number is `digits` times ten to the power of minus `places`.

const MODES = ["UP", "DOWN", "CEILING", "FLOOR", "HALF_UP", "HALF_DOWN", "HALF_EVEN", "UNNECESSARY"];
/** No quotient that ends has more places than this, for divisors of up to 75 digits. */
const MOST_PLACES = 250;
define("java.math.RoundingMode", Object.fromEntries(MODES.map((mode) => [mode, mode])));

const ten = (power) => 10n ** BigInt(power);
const size = (whole) => (whole < 0n ? -whole : whole);
const sign = (whole) => (whole < 0n ? -1 : whole > 0n ? 1 : 0);

const quotient = (top, bottom, mode = "UNNECESSARY") => {
  if (bottom === 0n) throw new Error("ArithmeticException: Division by zero");
  const [whole, rest, direction] = [top / bottom, size(top % bottom), sign(top) * sign(bottom)];
  if (rest === 0n) return whole;
  const half = sign(2n * rest - size(bottom));
  const isEven = whole % 2n === 0n;
  const away = { UP: true, DOWN: false, CEILING: direction > 0, FLOOR: direction < 0, HALF_UP: half >= 0, HALF_DOWN: half > 0, HALF_EVEN: half > 0 || (half === 0 && !isEven) };
  if (!(mode in away)) throw new Error("ArithmeticException: the result is not exact, so it needs a rounding mode");
  return away[mode] ? whole + BigInt(direction) : whole;
};

class Exact extends JavaObject {
  static valueOf(value, places = 0) {
    const number = new this(value);
    return number.$with(number.digits, number.places + places);
  }
  $with(digits, places = this.places) {
    return Object.assign(Object.create(Object.getPrototypeOf(this)), { digits, places });
  }
  /** The digits of both numbers at the finer of their scales, and that scale. */
  $align(given) {
    const other = given instanceof Exact ? given : new BigDecimal(given);
    const places = Math.max(this.places, other.places);
    return [this.digits * ten(places - this.places), other.digits * ten(places - other.places), places];
  }
  add(other) {
    const [left, right, places] = this.$align(other);
    return this.$with(left + right, places);
  }
  subtract(other) {
    return this.add(other.negate());
  }
  multiply(other) {
    return this.$with(this.digits * other.digits, this.places + other.places);
  }
  remainder(other) {
    const [left, right, places] = this.$align(other);
    return this.$with(left % right, places);
  }
  pow(power) {
    return this.$with(this.digits ** BigInt(power), this.places * power);
  }
  negate() {
    return this.$with(-this.digits);
  }
  abs() {
    return this.$with(size(this.digits));
  }
  signum() {
    return sign(this.digits);
  }
  compareTo(other) {
    const [left, right] = this.$align(other);
    return sign(left - right);
  }
  min(other) {
    return this.compareTo(other) <= 0 ? this : other;
  }
  max(other) {
    return this.compareTo(other) >= 0 ? this : other;
  }
  doubleValue() {
    return Number(String(this));
  }
  longValue() {
    const whole = BigInt.asIntN(64, BigInt(String(this).split(".")[0]));
    return Number.isSafeInteger(Number(whole)) ? Number(whole) : whole;
  }
  intValue() {
    return Number(BigInt.asIntN(32, BigInt(this.longValue())));
  }
  toString(radix = 10) {
    if (this.places <= 0) return (this.digits * ten(-this.places)).toString(radix);
    const digits = String(size(this.digits)).padStart(this.places + 1, "0");
    return `${this.digits < 0n ? "-" : ""}${digits.slice(0, -this.places)}.${digits.slice(-this.places)}`;
  }
}
crossing(Exact, (number) => JSON.rawJSON(number.toString()));

class BigDecimal extends Exact {
  constructor(value) {
    super();
    const parts = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i.exec(String(value));
    if (!parts) throw new Error(`NumberFormatException: "${value}" is not a number`);
    const [, minus, whole, fraction = "", power = 0] = parts;
    Object.assign(this, { digits: BigInt(minus + whole + fraction), places: fraction.length - power });
  }
  /** By a number, perhaps with a scale, and perhaps with a rounding mode. */
  divide(other, ...rest) {
    const [left, right] = this.$align(other);
    const [places, mode] = rest.length > 1 ? rest : [rest.length ? this.places : MOST_PLACES, rest[0]];
    const result = this.$with(quotient(left * ten(Math.max(places, 0)), right * ten(Math.max(-places, 0)), mode), places);
    return rest.length ? result : result.stripTrailingZeros(this.places - other.places);
  }
  setScale(places, mode) {
    return this.divide(BigDecimal.ONE, places, mode);
  }
  stripTrailingZeros(fewest = 0) {
    let { digits, places } = this;
    for (; places > fewest && digits % 10n === 0n; places--) digits /= 10n;
    return this.$with(digits, places);
  }
  movePointLeft(count) {
    return this.$with(this.digits, this.places + count);
  }
  movePointRight(count) {
    return this.movePointLeft(-count);
  }
  scale() {
    return this.places;
  }
  precision() {
    return String(size(this.digits)).length;
  }
  toBigInteger() {
    return new BigInteger(this.setScale(0, "DOWN"));
  }
  toPlainString() {
    return this.toString();
  }
}
for (const mode of MODES) BigDecimal[`ROUND_${mode}`] = mode;

class BigInteger extends Exact {
  /** From text and perhaps its radix, or from a sign and bytes. */
  constructor(value, second = 10) {
    super();
    const isBytes = typeof second === "object";
    const [text, radix] = isBytes ? [`${value < 0 ? "-" : ""}0${javaClass("java.util.HexFormat").of().formatHex(second)}`, 16] : [String(value), second];
    const digit = (letter) => BigInt(javaClass("java.lang.Integer").parseInt(letter, radix));
    const whole = Array.from(text.replace(/^[+-]/, "") || "?").reduce((sum, letter) => sum * BigInt(radix) + digit(letter), 0n);
    Object.assign(this, { digits: text[0] === "-" ? -whole : whole, places: 0 });
  }
  divide(other) {
    return this.$with(quotient(this.digits, other.digits, "DOWN"));
  }
  mod(other) {
    return this.remainder(other).add(other).remainder(other);
  }
}

for (const type of [define("java.math.BigDecimal", BigDecimal), define("java.math.BigInteger", BigInteger)]) {
  Object.assign(type, { ZERO: new type(0), ONE: new type(1), TWO: new type(2), TEN: new type(10) });
}
