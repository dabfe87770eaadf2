// karate.expect: chained assertions. This is the body of a function, compiled when it is first needed.

const typeName = (value) => Object.prototype.toString.call(value).slice(8, -1).toLowerCase();
const sizeOf = (value) => (typeof value === "string" ? value.length : karate.sizeOf(value));
const isMatch = (actual, operator, expected) => host("compare", actual, operator, expected).pass;
const isNumber = (value) => typeof value === "number" || typeof value === "bigint";
const ofNumber = (holds) => (subject, given) => isNumber(subject) && given.every(isNumber) && holds(subject, ...given);

const FILLERS = "to be been is that which and has have with at of does all".split(" ");

const PROPERTIES = {
  true: (subject) => subject === true,
  false: (subject) => subject === false,
  null: (subject) => subject === null,
  undefined: (subject) => subject === undefined || subject === null,
  exist: (subject) => subject !== undefined && subject !== null,
  ok: (subject) => !!subject,
  empty: (subject) => sizeOf(subject) === 0,
};

const METHODS = {
  "a an": (subject, [type]) => typeName(subject) === type.toLowerCase(),
  "equal equals eql": (subject, [expected]) => isMatch(subject, "==", expected),
  "include includes contain contains": (subject, [part], { deep }) =>
    isMatch(subject, deep ? "contains deep" : "contains", part),
  oneOf: (subject, [choices]) => choices.some((choice) => isMatch(subject, "==", choice)),
  match: (subject, [pattern]) => typeof subject === "string" && subject.search(pattern) >= 0,
  "length lengthOf": (subject, [length]) => length >= 0 && sizeOf(subject) === length,
  above: ofNumber((number, limit) => number > limit),
  below: ofNumber((number, limit) => number < limit),
  least: ofNumber((number, limit) => number >= limit),
  most: ofNumber((number, limit) => number <= limit),
  within: ofNumber((number, low, high) => number >= low && number <= high),
  "closeTo approximately": ofNumber((number, target, delta) => Math.abs(number - target) <= delta),
  keys(subject, given, { any, all }) {
    const operator = any ? "contains any" : all ? "contains" : "contains only";
    return typeName(subject) === "object" && isMatch(Object.keys(subject), operator, given.flat());
  },
  property(subject, [name, ...expected], { nested }) {
    for (const key of nested ? name.match(/[^.[\]]+/g) : [name]) {
      if (typeof subject !== "object" || subject === null || !Object.hasOwn(subject, key)) return false;
      subject = subject[key];
    }
    return expected.every((value) => isMatch(subject, "==", value));
  },
};

const chain = (subject, words) => {
  const conclude = (holds, word, given) => {
    if (holds === !!words.not) {
      const claim = [...Object.keys(words), word, ...given.map((value) => JSON.stringify(value))].join(" ");
      host("mismatch", `expected ${JSON.stringify(subject)} ${claim}`);
    }
    return chain(subject, {});
  };
  const follow = (_, word) => {
    if (typeof word !== "string") return undefined;
    if ([...FILLERS, "not", "deep", "any", "nested"].includes(word)) return chain(subject, { ...words, [word]: true });
    const property = word.replace(/^_/, "");
    if (Object.hasOwn(PROPERTIES, property)) return conclude(PROPERTIES[property](subject), property, []);
    const [, check] = Object.entries(METHODS).find(([names]) => names.split(" ").includes(word)) ?? [];
    // A mistyped word would otherwise check nothing.
    if (!check) throw new Error(`karate.expect has no "${word}"`);
    return (...given) => conclude(check(subject, given, words), word, given);
  };
  return new Proxy({}, { get: follow });
};

return (subject) => chain(subject, {});
