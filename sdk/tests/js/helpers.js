// A second module, to show that a pack can have several, and can mix JavaScript with TypeScript.

/** @param {string} text */
export function firstItem(text) {
  return JSON.parse(text).items[0];
}
