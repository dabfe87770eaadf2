// Gives the options of a list that are to be clicked, or a text that says why there are none.
const [list, by, wanted, select] = arguments;
if (list.localName !== "select") return { fault: `it is a <${list.localName}>, not a <select>` };
if (!select && !list.multiple) return { fault: "only a list that allows several choices can have one deselected" };
if (list.matches(":disabled")) return "it is disabled";
const options = [...list.options];
const tidy = (text) => text.replace(/\s+/g, " ").trim();
const key = { text: (option) => tidy(option.text), value: (option) => option.value, position: (option) => option.index + 1 }[by];
const matches = options.filter((option) => key(option) === (by === "text" ? tidy(wanted) : wanted));
if (!matches.length) {
  const shown = options.slice(0, 20).map((option) => JSON.stringify(key(option))).join(", ");
  return by === "position" || !shown ? `the number of its options is ${options.length}` : `it offers only ${shown}`;
}
const chosen = list.multiple ? matches : matches.slice(0, 1);
if (chosen.some((option) => option.matches(":disabled"))) return "that option is disabled";
return chosen.filter((option) => option.selected !== select);
