// Tells jco's bundler where the SDK is, and that the host supplies its own interfaces.

import { fileURLToPath } from "node:url";

export default {
  external: [/^stepwell:/],
  resolve: { alias: { stepwell: fileURLToPath(new URL("src/index.ts", import.meta.url)) } },
  // The engine knows this edition, so nothing needs rewriting for an older one.
  transform: { target: "es2023" },
  // An import that is not found would otherwise fail later, with a message that does not name it.
  onLog: (level, log, report) => report(log.code === "UNRESOLVED_IMPORT" ? "error" : level, log),
};
