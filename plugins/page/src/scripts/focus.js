// Gives an element the focus or takes it away, and says whether that worked.
(element, isWanted) => {
  const focused = () => element.getRootNode().activeElement;
  const [before, listening] = [focused(), new AbortController()];
  let wasAnnounced = false;
  for (const type of ["focus", "blur"]) {
    addEventListener(type, () => (wasAnnounced = true), { capture: true, signal: listening.signal });
  }
  if (isWanted) element.focus();
  else element.blur();
  listening.abort();
  const after = focused();
  // A window that is not in front moves the focus without any event.
  if (before !== after && !wasAnnounced) {
    const events = [[before, "blur"], [before, "focusout", true], [after, "focus"], [after, "focusin", true]];
    for (const [target, type, bubbles] of events.filter(([target]) => target && target !== document.body)) {
      target.dispatchEvent(new FocusEvent(type, { bubbles, composed: true }));
    }
  }
  return !isWanted || wasAnnounced || after === element;
}
