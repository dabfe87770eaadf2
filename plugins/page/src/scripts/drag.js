// Drags by the events of HTML, which not every driver raises. False if the source is not dragged that way.
const [grip, target] = arguments;
const source = grip.closest("[draggable=true]");
if (!source) return false;
const dataTransfer = new DataTransfer();
const raise = (node, type) => {
  const { left, top, width, height } = node.getBoundingClientRect();
  const where = { clientX: left + width / 2, clientY: top + height / 2 };
  return node.dispatchEvent(new DragEvent(type, { bubbles: true, cancelable: true, composed: true, dataTransfer, ...where }));
};
if (raise(source, "dragstart")) {
  raise(target, "dragenter");
  // A target accepts a drop by cancelling this event.
  raise(target, raise(target, "dragover") ? "dragleave" : "drop");
  raise(source, "dragend");
}
return true;
