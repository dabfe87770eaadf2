// java.time, to the millisecond. A value is its wall-clock time, counted as if in UTC, and perhaps a zone and its offset.

const DAY = 86_400_000;
const LENGTHS = { Millis: 1, Seconds: 1000, Minutes: 60_000, Hours: 3_600_000, Days: DAY, Weeks: 7 * DAY };
const MONTHS_IN = { Months: 1, Years: 12 };
const UNITS = Object.keys({ ...LENGTHS, ...MONTHS_IN });
const FIELDS = { Year: "FullYear", DayOfMonth: "Date", Hour: "Hours", Minute: "Minutes", Second: "Seconds" };
const CLOCK = "HH:mm[:ss[.SSSSSSSSS][.SSSSSS][.SSS][.SS][.S]]";

const [ZoneId, ZoneOffset] = [javaClass("java.time.ZoneId"), javaClass("java.time.ZoneOffset")];
const modulo = (number, size) => ((number % size) + size) % size;
const named = (text, value) => Object.assign(new JavaObject(), { toString: () => text, name: () => text, getValue: () => value });

class ChronoUnit extends JavaObject {
  between(start, end) {
    return start.until(end, this);
  }
  toString() {
    return this.unit;
  }
}
for (const unit of UNITS) ChronoUnit[unit.toUpperCase()] = Object.assign(new ChronoUnit(), { unit });
portable(define("java.time.temporal.ChronoUnit", ChronoUnit));

class Temporal extends JavaObject {
  static $at(instant, zone = ZoneId.systemDefault()) {
    const offset = zone.$offsetAt(instant);
    return this.$make(instant + offset, zone, offset);
  }
  static $make(wall, zone = ZoneOffset.UTC, offset = zone.$offsetFor(wall)) {
    return Object.assign(new this(), { wall, $zone: zone, $offset: offset });
  }
  static now(zone) {
    return this.$at(Date.now(), zone);
  }
  static ofInstant(instant, zone) {
    return this.$at(instant.$instant(), zone);
  }
  static from(other) {
    return this.$make(other.wall, other.$zone, other.$offset);
  }
  static parse(text, formatter = Formatter.$forms[this.$name.split(".").pop()]) {
    return this.from(formatter.parse(text));
  }
  /** From a date and a time, or from their numbers. A zone may follow. */
  static of(...parts) {
    const zone = parts.at(-1) instanceof ZoneId ? parts.pop() : undefined;
    if (parts[0] instanceof Temporal) return this.$make(parts.reduce((wall, part) => wall + part.wall, 0), zone);
    const [year, month, day, hour = 0, minute = 0, second = 0, nano = 0] = parts;
    const date = new Date(Date.UTC(year, month - 1, day, hour, minute, second, nano / 1e6));
    const made = [date.getUTCMonth() + 1, date.getUTCDate(), date.getUTCHours(), date.getUTCMinutes()];
    if (String(made) !== String([month, day, hour, minute])) throw new Error(`DateTimeException: there is no such time as ${parts.join(", ")}`);
    return this.$make(date.getTime(), zone);
  }
  $instant() {
    return this.wall - this.$offset;
  }
  $withWall(wall) {
    return this.constructor.$make(wall, this.$zone);
  }
  /** Moves to a month that is counted from this year's start, and keeps the day within it. */
  $withMonth(month) {
    const date = new Date(this.wall);
    const last = new Date(Date.UTC(date.getUTCFullYear(), month + 1, 0)).getUTCDate();
    return this.$withWall(date.setUTCMonth(month, Math.min(date.getUTCDate(), last)));
  }
  plus(count, unit) {
    if (count instanceof Duration) return this.plus(count.toMillis(), "Millis");
    if (unit in MONTHS_IN) return this.$withMonth(this.getMonthValue() - 1 + count * MONTHS_IN[unit]);
    const time = count * LENGTHS[unit];
    return LENGTHS[unit] < DAY ? this.constructor.$at(this.$instant() + time, this.$zone) : this.$withWall(this.wall + time);
  }
  minus(count, unit) {
    return this.plus(count instanceof Duration ? count.negated() : -count, unit);
  }
  until(end, unit) {
    if (unit in LENGTHS) return Math.trunc((LENGTHS[unit] < DAY ? end.$instant() - this.$instant() : end.wall - this.wall) / LENGTHS[unit]) + 0;
    const position = (time) => (time.getYear() * 12 + time.getMonthValue()) * 32 * DAY + time.getDayOfMonth() * DAY + modulo(time.wall, DAY);
    return Math.trunc((position(end) - position(this)) / (32 * DAY * MONTHS_IN[unit])) + 0;
  }
  truncatedTo(unit) {
    return this.$withWall(this.wall - modulo(this.wall, LENGTHS[unit]));
  }
  withMonth(month) {
    return this.$withMonth(month - 1);
  }
  withNano(nano) {
    return this.$withWall(this.wall - modulo(this.wall, 1000) + Math.floor(nano / 1e6));
  }
  getMonthValue() {
    return new Date(this.wall).getUTCMonth() + 1;
  }
  getMonth() {
    return named(this.$text("MMMM").toUpperCase(), this.getMonthValue());
  }
  getDayOfWeek() {
    return named(this.$text("EEEE").toUpperCase(), new Date(this.wall).getUTCDay() || 7);
  }
  getDayOfYear() {
    return Number(this.$text("D"));
  }
  getNano() {
    return modulo(this.wall, 1000) * 1e6;
  }
  compareTo(other) {
    return Math.sign(this.$instant() - other.$instant());
  }
  isBefore(other) {
    return this.compareTo(other) < 0;
  }
  isAfter(other) {
    return this.compareTo(other) > 0;
  }
  isEqual(other) {
    return this.compareTo(other) === 0;
  }
  format(formatter) {
    return formatter.format(this);
  }
  $text(pattern) {
    return host("formatTime", this.$instant(), String(this.$zone), pattern);
  }
  /** The time of day, without the parts at its end that are zero. */
  $clock(hasSeconds) {
    return modulo(this.wall, 1000) ? "HH:mm:ss.SSS" : hasSeconds || this.getSecond() ? "HH:mm:ss" : "HH:mm";
  }
  toLocalDate() {
    return LocalDate.from(this);
  }
  toLocalTime() {
    return LocalTime.from(this);
  }
  toLocalDateTime() {
    return LocalDateTime.from(this);
  }
  toInstant(offset) {
    return Instant.$at(offset ? this.atZone(offset).$instant() : this.$instant());
  }
  toEpochSecond(offset) {
    return this.toInstant(offset).getEpochSecond();
  }
  atZone(zone) {
    return ZonedDateTime.$make(this.wall, zone);
  }
  atOffset(offset) {
    return OffsetDateTime.from(this.atZone(offset));
  }
}
for (const unit of UNITS) {
  for (const verb of ["plus", "minus"]) {
    Temporal.prototype[verb + unit] = function (count) {
      return this[verb](count, unit);
    };
  }
}
for (const [field, own] of Object.entries(FIELDS)) {
  Temporal.prototype[`get${field}`] = function () {
    return new Date(this.wall)[`getUTC${own}`]();
  };
  Temporal.prototype[`with${field}`] = function (value) {
    const changed = field === "Year" ? this.plusYears(value - this.getYear()) : this.$withWall(new Date(this.wall)[`setUTC${own}`](value));
    if (changed[`get${field}`]() !== value) throw new Error(`DateTimeException: Invalid value for ${field}: ${value}`);
    return changed;
  };
}

class LocalDateTime extends Temporal {
  static $make(wall) {
    return super.$make(wall);
  }
  toString() {
    return this.$text(`yyyy-MM-dd'T'${this.$clock()}`);
  }
}

class LocalDate extends LocalDateTime {
  static $make(wall) {
    return super.$make(wall - modulo(wall, DAY));
  }
  static ofEpochDay = (day) => LocalDate.$make(day * DAY);
  toEpochDay() {
    return this.wall / DAY;
  }
  lengthOfMonth() {
    return new Date(Date.UTC(this.getYear(), this.getMonthValue(), 0)).getUTCDate();
  }
  isLeapYear() {
    return this.withMonth(2).lengthOfMonth() === 29;
  }
  atStartOfDay(zone) {
    return zone ? this.atZone(zone) : this.toLocalDateTime();
  }
  atTime(...time) {
    return LocalDateTime.of(this, time[0] instanceof Temporal ? time[0] : LocalTime.of(...time));
  }
  toString() {
    return this.$text("yyyy-MM-dd");
  }
}

class LocalTime extends LocalDateTime {
  static $make(wall) {
    return super.$make(modulo(wall, DAY));
  }
  static of(...time) {
    return super.of(1970, 1, 1, ...time);
  }
  toString() {
    return this.$text(this.$clock());
  }
}

class OffsetDateTime extends Temporal {
  static $make(wall, zone, offset) {
    const made = super.$make(wall, zone, offset);
    return this === OffsetDateTime ? Object.assign(made, { $zone: made.getOffset() }) : made;
  }
  getOffset() {
    return ZoneOffset.ofTotalSeconds(this.$offset / 1000);
  }
  withOffsetSameInstant(zone) {
    return this.constructor.$at(this.$instant(), zone);
  }
  toString() {
    return this.$text(`yyyy-MM-dd'T'${this.$clock()}XXX`);
  }
}

class ZonedDateTime extends OffsetDateTime {
  getZone() {
    return this.$zone;
  }
  withZoneSameInstant(zone) {
    return this.withOffsetSameInstant(zone);
  }
  toOffsetDateTime() {
    return OffsetDateTime.from(this);
  }
  toString() {
    return super.toString() + (this.$zone instanceof ZoneOffset ? "" : `[${this.$zone}]`);
  }
}

class Instant extends Temporal {
  static $make(wall, zone, offset = 0) {
    return super.$make(wall - offset);
  }
  static ofEpochMilli = (milliseconds) => Instant.$make(Number(milliseconds));
  static ofEpochSecond = (seconds) => Instant.$make(Number(seconds) * 1000);
  toEpochMilli() {
    return this.wall;
  }
  getEpochSecond() {
    return Math.floor(this.wall / 1000);
  }
  atZone(zone) {
    return ZonedDateTime.$at(this.wall, zone);
  }
  toString() {
    return this.$text(`yyyy-MM-dd'T'${this.$clock(true)}'Z'`);
  }
}

class Duration extends JavaObject {
  static between = (start, end) => Duration.ofMillis(start.until(end, "Millis"));
  negated() {
    return Duration.ofMillis(-this.time);
  }
  abs() {
    return Duration.ofMillis(Math.abs(this.time));
  }
  getSeconds() {
    return Math.floor(this.time / 1000);
  }
  toString() {
    const parts = [[this.toHours(), "H"], [this.toMinutes() % 60, "M"], [(this.time % 60_000) / 1000, "S"]];
    return `PT${parts.filter(([count]) => count).flat().join("") || "0S"}`;
  }
}
for (const [unit, length] of Object.entries(LENGTHS)) {
  Duration[`of${unit}`] = (count) => Object.assign(new Duration(), { time: count * length });
  Duration.prototype[`to${unit}`] = function () {
    return Math.trunc(this.time / length) + 0;
  };
}

class Formatter extends JavaObject {
  /** In a standard form, `~` stands for the time of day. */
  static $of = (pattern, more) => Object.assign(new Formatter(), { pattern, zoneName: null, isStandard: true }, more);
  static ofPattern = (pattern) => (host("formatTime", 0, "Z", pattern), Formatter.$of(pattern, { isStandard: false }));
  static BASIC_ISO_DATE = Formatter.$of("yyyyMMdd");
  static ISO_LOCAL_DATE = Formatter.$of("yyyy-MM-dd");
  static ISO_LOCAL_TIME = Formatter.$of("~");
  static ISO_LOCAL_DATE_TIME = Formatter.$of("yyyy-MM-dd'T'~");
  static ISO_OFFSET_DATE_TIME = Formatter.$of("yyyy-MM-dd'T'~XXX");
  static ISO_ZONED_DATE_TIME = Formatter.$of("yyyy-MM-dd'T'~XXX['['VV']']");
  static ISO_DATE = Formatter.$of("yyyy-MM-dd[XXX]");
  static ISO_DATE_TIME = Formatter.$of("yyyy-MM-dd'T'~[XXX]['['VV']']");
  static ISO_INSTANT = Formatter.$of("yyyy-MM-dd'T'~XXX", { zoneName: "Z" });
  static RFC_1123_DATE_TIME = Formatter.$of("EEE, d MMM yyyy HH:mm:ss 'GMT'", { zoneName: "Z" });
  static $forms = {
    LocalDate: Formatter.ISO_LOCAL_DATE,
    LocalTime: Formatter.ISO_LOCAL_TIME,
    LocalDateTime: Formatter.ISO_LOCAL_DATE_TIME,
    OffsetDateTime: Formatter.ISO_OFFSET_DATE_TIME,
    ZonedDateTime: Formatter.ISO_ZONED_DATE_TIME,
    Instant: Formatter.ISO_INSTANT,
  };
  withZone(zone) {
    return Object.assign(new Formatter(), this, { zoneName: String(zone) });
  }
  format(given) {
    const isLocal = given instanceof LocalDateTime;
    const zone = this.zoneName && ZoneId.of(this.zoneName);
    const time = !zone ? given : isLocal ? given.atZone(zone) : ZonedDateTime.$at(given.$instant(), zone);
    if (!this.isStandard) return time.$text(this.pattern);
    const pattern = this.pattern.replace("~", time.$clock(true)).replace("[XXX]", isLocal ? "" : "XXX");
    const text = time.$text(pattern.replace("['['VV']']", time.$zone instanceof ZoneOffset ? "" : "'['VV']'"));
    return this === Formatter.ISO_INSTANT ? text : text.replace(/(\.\d*?)0+(?!\d)/, "$1");
  }
  parse(text) {
    const { instant, zone, offset } = host("parseTime", String(text), this.isStandard ? this.pattern.replace("~", CLOCK) : this.pattern);
    return zone ? ZonedDateTime.$at(instant, ZoneId.of(zone)) : ZonedDateTime.$make(instant + offset, ZoneId.of(this.zoneName ?? "Z"));
  }
}

portable(define("java.time.format.DateTimeFormatter", Formatter));
define("java.time.Duration", Duration);
define("java.time.Instant", Instant);
define("java.time.LocalDate", LocalDate);
define("java.time.LocalDateTime", LocalDateTime);
define("java.time.LocalTime", LocalTime);
define("java.time.OffsetDateTime", OffsetDateTime);
define("java.time.ZonedDateTime", ZonedDateTime);
