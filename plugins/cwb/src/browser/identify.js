// Gives the elements of a kind that a locator identifies by the first trait that any of them has, visible ones first.
(root, selector, traits, locator) => {
  const tidy = (text) => (text ?? "").replace(/\s+/g, " ").trim();
  const texts = (element) => {
    const [shown, held] = [tidy(element.innerText ?? element.textContent), tidy(element.textContent)];
    // A style may change the letter case of what is shown.
    return shown.toLowerCase() === held.toLowerCase() ? [shown, held] : [shown];
  };
  const labelText = (label) => {
    const copy = label.cloneNode(true);
    copy.querySelectorAll("select, textarea").forEach((field) => field.remove());
    return tidy(copy.textContent);
  };
  const readers = {
    text: texts,
    label: (element) => [...[...(element.labels ?? [])].map(labelText), element.getAttribute("aria-label")],
    class: (element) => [element.getAttribute("class"), ...element.classList],
    file: (element) => [element.getAttribute("src")?.split(/[?#]/)[0].split("/").pop()],
  };
  const all = [...(root ?? document).querySelectorAll(selector)];
  const identified = (wanted) => {
    const [, source, flags] = wanted.match(/^\/(.+)\/([ims]*)$/s) ?? [];
    const pattern = source && new RegExp(source, flags);
    const fits = (text) => text != null && (pattern ? pattern.test(text) : text === wanted);
    for (const trait of traits.split(" ")) {
      const read = readers[trait] ?? ((element) => [element.getAttribute(trait)]);
      const found = all.filter((element) => read(element).some(fits));
      // An element's text is also that of all around it, and its descendants follow it directly.
      const innermost = found.filter((element, at) => trait !== "text" || !element.contains(found[at + 1] ?? null));
      if (innermost.length) return innermost;
    }
    return [];
  };
  const isVisible = (element) => element.getClientRects().length > 0 && getComputedStyle(element).visibility === "visible";
  const found = identified(locator).sort((a, b) => isVisible(b) - isVisible(a));
  const [, name, index] = locator.match(/^(.+)\[(\d+)\]$/s) ?? [];
  return found.length || !name ? found : identified(name)[index];
}
