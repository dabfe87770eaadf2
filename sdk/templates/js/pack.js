// The steps of my-pack. For TypeScript, rename this file to pack.ts.

import { expectEqual, Pack } from "stepwell";

const pack = new Pack("my-pack", { version: "0.1.0", summary: "Checks slugs." });

pack.assertion(
  "the slug of {string} should be {string}",
  {
    summary: "Checks the form that a title takes in an address.",
    example: 'the slug of "Green Tea" should be "green-tea"',
  },
  (title, expected) => expectEqual("the slug", title.toLowerCase().replaceAll(" ", "-"), expected),
);
