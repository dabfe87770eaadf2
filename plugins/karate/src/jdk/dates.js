// Time zones, and the dates of java.util and java.text.

const DAY = 86_400_000;

class ZoneId extends JavaObject {
  static of(text) {
    const zone = Object.assign(new (/^(Z$|[+-])/.test(text) ? ZoneOffset : ZoneId)(), { text });
    return zone instanceof ZoneOffset ? ZoneOffset.ofTotalSeconds(host("offsetAt", 0, text) / 1000) : (zone.$offsetAt(0), zone);
  }
  static systemDefault = () => ZoneId.of(host("formatTime", Date.now(), null, "VV"));
  /** In milliseconds. */
  $offsetAt(instant) {
    return host("offsetAt", instant, this.text);
  }
  /** For a wall-clock time. Of two that fit it is the earlier, and in a gap the one from before it. */
  $offsetFor(wall) {
    const [before, after] = [this.$offsetAt(wall - DAY), this.$offsetAt(wall + DAY)];
    return before === after || this.$offsetAt(wall - before) === before || this.$offsetAt(wall - after) !== after ? before : after;
  }
  getId() {
    return this.text;
  }
  toString() {
    return this.text;
  }
}

class ZoneOffset extends ZoneId {
  static ofTotalSeconds(seconds) {
    const digits = [Math.abs(seconds) / 3600, (Math.abs(seconds) / 60) % 60].map((part) => String(Math.floor(part)).padStart(2, "0"));
    return Object.assign(new ZoneOffset(), { seconds, text: seconds === 0 ? "Z" : (seconds < 0 ? "-" : "+") + digits.join(":") });
  }
  static ofHours = (hours) => ZoneOffset.ofTotalSeconds(hours * 3600);
  static ofHoursMinutes = (hours, minutes) => ZoneOffset.ofTotalSeconds(hours * 3600 + minutes * 60);
  static UTC = ZoneOffset.ofTotalSeconds(0);
  $offsetAt() {
    return this.seconds * 1000;
  }
  getTotalSeconds() {
    return this.seconds;
  }
}
define("java.time.ZoneId", ZoneId);
define("java.time.ZoneOffset", ZoneOffset);

class TimeZone extends ZoneId {
  static getTimeZone = (name) => Object.assign(new TimeZone(), { text: String(ZoneId.of(String(name))) });
  static getDefault = () => TimeZone.getTimeZone(ZoneId.systemDefault());
  getID() {
    return this.text;
  }
  toZoneId() {
    return ZoneId.of(this.text);
  }
}
portable(define("java.util.TimeZone", TimeZone));

// Names of months and days are always English.
define("java.util.Locale", { ENGLISH: "en", ROOT: "", UK: "en_GB", US: "en_US", getDefault: () => "en_US" });

class JavaDate extends JavaObject {
  static from = (instant) => new JavaDate(instant.toEpochMilli());
  constructor(time = Date.now()) {
    super();
    this.setTime(time);
  }
  getTime() {
    return this.instant;
  }
  setTime(time) {
    this.instant = typeof time === "object" ? time.getTime() : Number(time);
    if (Number.isNaN(this.instant)) throw new Error(`a Date is made from milliseconds, not from "${time}"`);
  }
  compareTo(other) {
    return Math.sign(this.instant - other.getTime());
  }
  before(other) {
    return this.compareTo(other) < 0;
  }
  after(other) {
    return this.compareTo(other) > 0;
  }
  equals(other) {
    return other instanceof JavaDate && this.compareTo(other) === 0;
  }
  toInstant() {
    return javaClass("java.time.Instant").ofEpochMilli(this.instant);
  }
  toString() {
    return host("formatTime", this.instant, null, "EEE MMM dd HH:mm:ss z yyyy");
  }
}
define("java.util.Date", JavaDate);

class SimpleDateFormat extends JavaObject {
  constructor(pattern = "M/d/yy, h:mm a") {
    super();
    Object.assign(this, { pattern, zoneName: null });
    this.format(0);
  }
  /** The pattern in the letters of DateTimeFormatter. Here `S` counts milliseconds, and `u` is the day of the week. */
  $letters(instant) {
    return this.pattern.replace(/'[^']*'|([A-Za-z])\1*|[[\]]/g, (run) => {
      if (run[0] === "[" || run[0] === "]") return `'${run}'`;
      if (instant === undefined || !"Su".includes(run[0])) return run.replace(/^Z+/, "Z").replace(/^(M{4}|E{4})\w+/, "$1").replace(/^a+/, "a");
      const number = Number(host("formatTime", instant, this.zoneName, run[0] === "S" ? "SSS" : "e"));
      return String(run[0] === "S" ? number : number - 1 || 7).padStart(run.length, "0");
    });
  }
  format(date) {
    const { instant } = new JavaDate(date);
    return host("formatTime", instant, this.zoneName, this.$letters(instant));
  }
  parse(text) {
    const { instant, zone, offset } = host("parseTime", String(text), this.$letters());
    return new JavaDate(zone || !this.zoneName ? instant : instant + offset - ZoneId.of(this.zoneName).$offsetFor(instant + offset));
  }
  setTimeZone(zone) {
    this.zoneName = String(zone);
  }
  /** Parsing is always strict. */
  setLenient() {}
  applyPattern(pattern) {
    this.pattern = pattern;
  }
  toPattern() {
    return this.pattern;
  }
}
portable(define("java.text.SimpleDateFormat", SimpleDateFormat));

/** For each field of a calendar: its number, the unit that it counts, and how it is read. */
const FIELDS = {
  YEAR: [1, "Years", (time) => time.getYear()],
  MONTH: [2, "Months", (time) => time.getMonthValue() - 1],
  WEEK_OF_YEAR: [3, "Weeks", (time) => Number(time.$text("w"))],
  WEEK_OF_MONTH: [4, "Weeks", (time) => Number(time.$text("W"))],
  DATE: [5, "Days", (time) => time.getDayOfMonth()],
  DAY_OF_MONTH: [5],
  DAY_OF_YEAR: [6, "Days", (time) => time.getDayOfYear()],
  DAY_OF_WEEK: [7, "Days", (time) => Number(time.$text("e"))],
  HOUR: [10, "Hours", (time) => time.getHour() % 12],
  HOUR_OF_DAY: [11, "Hours", (time) => time.getHour()],
  MINUTE: [12, "Minutes", (time) => time.getMinute()],
  SECOND: [13, "Seconds", (time) => time.getSecond()],
  MILLISECOND: [14, "Millis", (time) => time.getNano() / 1e6],
};
const field = (number) => Object.values(FIELDS).find(([own]) => own === number) ?? host("unsupported", `the field ${number} of a Calendar`);

class Calendar extends JavaObject {
  static getInstance = (zone) => Object.assign(new Calendar(), { instant: Date.now(), $zone: zone instanceof ZoneId ? zone : ZoneId.systemDefault() });
  $zoned() {
    return this.toInstant().atZone(this.$zone);
  }
  get(number) {
    return field(number)[2](this.$zoned());
  }
  add(number, count) {
    this.instant = this.$zoned().plus(count, field(number)[1]).$instant();
  }
  /** One field and its value, or a year, month and day, and perhaps a time of day. */
  set(...given) {
    if (given.length === 2) return this.add(given[0], given[1] - this.get(given[0]));
    this.set(5, 1);
    given.forEach((value, index) => this.set([1, 2, 5, 11, 12, 13][index], value));
  }
  getTime() {
    return new JavaDate(this.instant);
  }
  setTime(date) {
    this.instant = date.getTime();
  }
  getTimeInMillis() {
    return this.instant;
  }
  setTimeInMillis(instant) {
    this.instant = instant;
  }
  setTimeZone(zone) {
    this.$zone = zone;
  }
  toInstant() {
    return this.getTime().toInstant();
  }
  toString() {
    return String(this.$zoned());
  }
}
for (const [name, [number]] of Object.entries(FIELDS)) Calendar[name] = number;
"JANUARY FEBRUARY MARCH APRIL MAY JUNE JULY AUGUST SEPTEMBER OCTOBER NOVEMBER DECEMBER".split(" ").forEach((name, index) => (Calendar[name] = index));
"SUNDAY MONDAY TUESDAY WEDNESDAY THURSDAY FRIDAY SATURDAY".split(" ").forEach((name, index) => (Calendar[name] = index + 1));
define("java.util.Calendar", Calendar);

class DecimalFormat extends JavaObject {
  constructor(pattern) {
    super();
    this.pattern = pattern;
  }
  format(number) {
    return host("formatNumber", String(number), this.pattern);
  }
}
portable(define("java.text.DecimalFormat", DecimalFormat));
