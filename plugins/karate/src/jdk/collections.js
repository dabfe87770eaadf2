// Lists and maps are ordinary arrays and objects, with Java's methods beside their own.

const isSame = (left, right) =>
  left === right || (typeof left === "object" && typeof right === "object" && JSON.stringify(left) === JSON.stringify(right));
const natural = (left, right) => (typeof left === "object" ? left.compareTo(right) : left < right ? -1 : left > right ? 1 : 0);
const inRange = (list, index, extra = 0) => {
  if (!(index >= 0 && index < list.length + extra)) throw new Error(`Index ${index} out of bounds for length ${list.length}`);
  return index;
};

const listOf = (items) => {
  const list = Array.from(items);
  const find = (item) => list.findIndex((other) => isSame(other, item));
  return hide(list, {
    add: (...given) => (given.length > 1 ? void list.splice(inRange(list, given[0], 1), 0, given[1]) : list.push(given[0]) > 0),
    addAll: (more) => list.length < list.push(...more),
    clear: () => void (list.length = 0),
    contains: (item) => find(item) >= 0,
    containsAll: (items) => items.every(list.contains),
    get: (index) => list[inRange(list, index)],
    isEmpty: () => list.length === 0,
    remove: (item) => (typeof item === "number" ? list.splice(inRange(list, item), 1)[0] : find(item) >= 0 && !!list.splice(find(item), 1)),
    set: (index, item) => list.splice(inRange(list, index), 1, item)[0],
    size: () => list.length,
    sort: (order) => Array.prototype.sort.call(list, order ?? natural),
    subList: (start, end) => listOf(list.slice(start, end)),
    toArray: () => Array.from(list),
    toString: () => `[${list.join(", ")}]`,
  });
};

const setOf = (items) => {
  const set = listOf([]);
  hide(set, {
    add: (item) => !set.contains(item) && set.push(item) > 0,
    addAll: (more) => Array.from(more, set.add).includes(true),
    remove: (item) => set.contains(item) && !!set.splice(set.findIndex((other) => isSame(other, item)), 1),
  });
  set.addAll(items);
  return set;
};

const mapOf = (members) => {
  const map = {};
  const has = (key) => Object.prototype.propertyIsEnumerable.call(map, key);
  const get = (key, fallback = null) => (has(key) ? map[key] : fallback);
  const put = (key, value) => [get(key), Object.defineProperty(map, key, { value, enumerable: true, writable: true, configurable: true })][0];
  const putAll = (more) => Object.entries(more).forEach(([key, value]) => put(key, value));
  hide(map, {
    containsKey: has,
    get,
    getOrDefault: get,
    isEmpty: () => Object.keys(map).length === 0,
    keySet: () => setOf(Object.keys(map)),
    put,
    putAll,
    remove: (key) => [get(key), has(key) && delete map[key]][0],
    size: () => Object.keys(map).length,
    values: () => listOf(Object.values(map)),
  });
  putAll(members);
  return map;
};

/** A class whose `new` gives what `make` does. A number is only a hint of the size. */
const making = (make) =>
  class extends JavaObject {
    constructor(start) {
      super();
      return make(typeof start === "object" ? start : []);
    }
  };

define("java.util.ArrayList", making(listOf));
define("java.util.LinkedList", making(listOf));
define("java.util.HashSet", making(setOf));
define("java.util.LinkedHashSet", making(setOf));
define("java.util.HashMap", making(mapOf));
define("java.util.LinkedHashMap", making(mapOf));
define("java.util.List", { of: (...items) => listOf(items) });

define("java.util.Collections", {
  emptyList: () => listOf([]),
  singletonList: (item) => listOf([item]),
  frequency: (list, item) => list.filter((other) => isSame(other, item)).length,
  max: (list, order = natural) => list.reduce((best, item) => (order(item, best) > 0 ? item : best)),
  min: (list, order = natural) => list.reduce((best, item) => (order(item, best) < 0 ? item : best)),
  reverse: (list) => void list.reverse(),
  reverseOrder: (order = natural) => (left, right) => order(right, left),
  sort: (list, order) => void list.sort(order ?? natural),
  shuffle(list, random = new (javaClass("java.util.Random"))()) {
    for (let count = list.length; count > 1; count--) {
      const other = random.nextInt(count);
      [list[count - 1], list[other]] = [list[other], list[count - 1]];
    }
  },
});

define("java.util.Arrays", {
  asList: (...items) => listOf(items.length === 1 && Array.isArray(items[0]) ? items[0] : items),
  copyOfRange: (items, start, end) => items.slice(start, end),
  equals: (left, right) =>
    left instanceof Uint8Array || right instanceof Uint8Array ? String(toBytes(left)) === String(toBytes(right)) : isSame(left, right),
  sort: (items, order) => void items.sort(order ?? natural),
  toString: (items) => String(listOf(items instanceof Uint8Array ? Array.from(items, (byte) => (byte << 24) >> 24) : items)),
});

define(
  "java.util.Properties",
  making(() => {
    const map = mapOf({});
    return hide(map, {
      getProperty: map.get,
      setProperty: map.put,
      stringPropertyNames: map.keySet,
      load: (stream) => map.putAll(properties(String(new (javaClass("java.lang.String"))(stream.readAllBytes(), stream.$charset)))),
    });
  }),
);

function properties(text) {
  const plain = (written) =>
    written.replace(/\\(u[\da-f]{4}|.)/gi, (_, code) =>
      code.length > 1 ? String.fromCharCode(parseInt(code.slice(1), 16)) : ({ n: "\n", r: "\r", t: "\t", f: "\f" }[code] ?? code),
    );
  const lines = text.replace(/\r\n?/g, "\n").match(/^[ \t]*[#!].*|(?:\\[^]|[^\\\n])+/gm) ?? [];
  const entries = lines.map((line) => /^\s*(?![#!\s])((?:\\.|[^\s=:\\])+)\s*[=:]?\s*(.*)/.exec(line.replace(/\\\n[ \t]*/g, "")));
  return Object.fromEntries(entries.filter((entry) => entry).map(([, key, value]) => [plain(key), plain(value)]));
}
