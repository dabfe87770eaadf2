// The files of the prelude share one scope. This one holds how values cross, and the helpers for lists and objects.

// A variable may be called Date or String, so the prelude keeps the standard objects for itself.
const { Array, Date, Error, Function, JSON, Math, Number, Object, Proxy, Set, String, Uint8Array } = globalThis;
const { decodeURIComponent, stepwell } = globalThis;

/** Asks the pack. */
const host = (...request) => stepwell.call("karate", request);

/** Makes an object leave JavaScript as `form`. */
const crossingAs = (object, form) => Object.defineProperty(object, stepwell.crossing, { value: () => form });

stepwell.revive("$xml", (markup) => {
  const map = crossingAs(host("xmlToMap", markup), { $xml: markup });
  return Object.defineProperty(map, "toString", { value: () => markup });
});
stepwell.revive("$feature", (path) => {
  const form = { $feature: path };
  return crossingAs((argument) => host("call", false, form, argument), form);
});

const isList = (value) => Array.isArray(value) || Object.prototype.toString.call(value) === "[object Arguments]";
const isMap = (value) => typeof value === "object" && value !== null && !isList(value) && !(value instanceof Uint8Array);
const listOf = (value) => (typeof value === "object" && value !== null ? Array.from(value) : []);
const flat = (items) => items.flatMap((item) => (isList(item) ? Array.from(item) : [item]));
const withoutNulls = (value) => {
  if (isList(value)) return value.map(withoutNulls);
  if (!isMap(value)) return value;
  const present = Object.entries(value).filter(([, member]) => member !== null && member !== undefined);
  return Object.fromEntries(present.map(([key, member]) => [key, withoutNulls(member)]));
};

/** Makes `old` equal to `fresh`, keeping the objects on its first levels and all that did not change. */
const update = (old, fresh, depth) => {
  for (const key of Object.keys(old)) if (!Object.hasOwn(fresh, key)) delete old[key];
  if (isList(old)) old.length = fresh.length;
  for (const [key, value] of Object.entries(fresh)) {
    const was = old[key];
    const isAlike = (isMap(was) && isMap(value)) || (isList(was) && isList(value));
    if (!isAlike || was[stepwell.crossing] || value[stepwell.crossing]) old[key] = value;
    else if (depth > 1 && !isList(old)) update(was, value, depth - 1);
    else if (JSON.stringify(was) === JSON.stringify(value)) continue;
    else if (depth > 1) update(was, value, depth - 1);
    else old[key] = value;
  }
};

const collections = {
  map: (list, change) => listOf(list).map((item, index) => change(item, index)),
  filter: (list, keeps) => listOf(list).filter((item, index) => keeps(item, index)),
  forEach(value, visit) {
    if (typeof value !== "object" || value === null) throw new Error(`karate.forEach cannot go through ${value}`);
    if (isMap(value)) Object.entries(value).forEach(([key, member], index) => visit(key, member, index));
    else listOf(value).forEach((item, index) => visit(item, index));
  },
  append: (...items) => flat(items),
  appendTo(target, ...items) {
    const list = typeof target === "string" ? globalThis[target] : target;
    for (const item of flat(items)) list.push(item);
    return list;
  },
  merge: (...maps) => Object.assign({}, ...maps),
  filterKeys(map, ...wanted) {
    const keys = wanted.flatMap((item) => (isMap(item) ? Object.keys(item) : item));
    return Object.fromEntries(keys.filter((key) => Object.hasOwn(map ?? {}, key)).map((key) => [key, map[key]]));
  },
  mapWithKey: (list, key) => listOf(list).map((item) => ({ [key]: item })),
  keysOf: (map) => Object.keys(map ?? {}),
  valuesOf: (value) => (isMap(value) ? Object.values(value) : isList(value) ? Array.from(value) : null),
  sizeOf: (value) => (isMap(value) ? Object.keys(value).length : typeof value === "object" && value ? value.length : -1),
  distinct(list) {
    const seen = new Set();
    const ordered = (_, value) => (isMap(value) ? Object.fromEntries(Object.entries(value).sort()) : value);
    return listOf(list).filter((item) => seen.size < seen.add(JSON.stringify(item, ordered)).size);
  },
  sort(list, keyOf = (item) => item) {
    const keyed = listOf(list).map((item, index) => [keyOf(item, index), item]);
    return keyed.sort(([a], [b]) => (a < b ? -1 : a > b ? 1 : 0)).map(([, item]) => item);
  },
  range(first, last, step = 1) {
    if (!(step > 0)) throw new Error("karate.range needs a step above zero");
    const length = Math.floor(Math.abs(last - first) / step) + 1;
    return Array.from({ length }, (_, index) => first + (last < first ? -step : step) * index);
  },
  repeat: (length, make) => Array.from({ length }, (_, index) => make(index)),
  toJson(value, dropsNulls) {
    const json = host("toJson", value);
    return dropsNulls ? withoutNulls(json) : json;
  },
  $update: (old, fresh, depth) => void update(old, fresh, depth),
};
