// Gives the element to point at once it is ready for the pointer, or a text that says why it is not.
const [element, mustBeEnabled] = arguments;
const opening = (node) => node.cloneNode(false).outerHTML.replace(/<\/[^>]+>$/, "").slice(0, 120);
const box = (node) => [...node.getClientRects()].find((rectangle) => rectangle.width && rectangle.height);
const isShown = (node) => box(node) && getComputedStyle(node).visibility === "visible";
// A tab in the background draws no frames.
const nextFrame = () => new Promise((resolve) => (requestAnimationFrame(resolve), setTimeout(resolve, 100)));
const place = (node) => JSON.stringify(box(node));

function obstacle(node) {
  const { left, right, top, bottom } = box(node);
  const x = (Math.max(left, 0) + Math.min(right, innerWidth)) / 2;
  const y = (Math.max(top, 0) + Math.min(bottom, innerHeight)) / 2;
  const hit = node.getRootNode().elementFromPoint(x, y);
  return hit && node.contains(hit) ? null : hit ?? document.documentElement;
}

// A press that lands elsewhere, because the page changed at the last moment, is swallowed and noted.
function guard(node) {
  const key = Symbol.for("stepwell.aim");
  window[key]?.end.abort();
  const aim = (window[key] = { end: new AbortController(), missed: undefined });
  let outermost = node;
  for (let root = node.getRootNode(); root.host; root = root.host.getRootNode()) {
    if (root.mode === "closed") outermost = root.host;
  }
  const check = (event) => {
    if (!event.isTrusted) return;
    aim.missed ??= !event.composedPath().includes(outermost);
    if (aim.missed) {
      event.preventDefault();
      event.stopImmediatePropagation();
    }
  };
  for (const type of ["pointerdown", "mousedown", "pointerup", "mouseup", "click", "dblclick", "auxclick", "contextmenu"]) {
    addEventListener(type, check, { capture: true, signal: aim.end.signal });
  }
}

return (async () => {
  if (mustBeEnabled && element.matches(":disabled")) return "it is disabled";
  if (element.matches("option, area")) return element;
  // A styled box is often hidden or covered, and operated through its label.
  const isBox = element.matches("input[type=checkbox], input[type=radio]");
  const candidates = [element, ...(isBox ? element.labels : [])].filter(isShown);
  if (!candidates.length) return "it is not displayed";
  let fault;
  for (const node of candidates) {
    if (obstacle(node)) node.scrollIntoView({ block: "center", inline: "center", behavior: "instant" });
    await nextFrame();
    const before = place(node);
    await nextFrame();
    if (!node.isConnected || !box(node)) return "it was taken out of the page";
    if (place(node) !== before) return "it is still moving";
    const cover = obstacle(node);
    if (!cover) {
      if (mustBeEnabled) guard(node);
      return node;
    }
    fault ??= `${opening(cover)} is in the way`;
  }
  return fault;
})();
