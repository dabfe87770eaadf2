// Raises an event at an element. That of a mouse happens at a place within it, given in percent.
const [element, type, across, down] = arguments;
const init = { bubbles: true, cancelable: true, composed: true, view: window };
const { left, top, width, height } = element.getBoundingClientRect();
const place = { clientX: left + (width * across) / 100, clientY: top + (height * down) / 100 };
if (/^mouse|click$|^contextmenu$/.test(type)) {
  element.dispatchEvent(new MouseEvent(type, { ...init, ...place, buttons: type === "mousedown" ? 1 : 0 }));
} else {
  element.dispatchEvent(type.startsWith("key") ? new KeyboardEvent(type, init) : new Event(type, init));
}
