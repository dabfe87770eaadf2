// What stands in for the JVM.

globalThis.Java = { type: (name) => host("unsupported", name) };
