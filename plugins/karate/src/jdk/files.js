// Files. A relative path starts at the project's folder.

const decode = (bytes, charset) => String(new (javaClass("java.lang.String"))(bytes, charset));
const join = (parts) => parts.map(String).filter((part) => part).join("/").replace(/\/+/g, "/").replace(/(.)\/$/, "$1");

class Place extends JavaObject {
  constructor(...parts) {
    super();
    this.text = join(parts);
  }
  $name() {
    return this.text.slice(this.text.lastIndexOf("/") + 1);
  }
  $folder() {
    return this.text.includes("/") ? this.text.slice(0, this.text.lastIndexOf("/")) || "/" : null;
  }
  toString() {
    return this.text;
  }
}

class File extends Place {
  static separator = "/";
  exists() {
    return host("file", "inspect", this.text) !== null;
  }
  isFile() {
    return host("file", "inspect", this.text)?.isFile === true;
  }
  isDirectory() {
    return host("file", "inspect", this.text)?.isFile === false;
  }
  length() {
    return host("file", "inspect", this.text)?.size ?? 0;
  }
  list() {
    return this.isDirectory() ? host("file", "list", this.text) : null;
  }
  listFiles() {
    return this.list()?.map((name) => new File(this, name)) ?? null;
  }
  getName() {
    return this.$name();
  }
  getPath() {
    return this.text;
  }
  getParent() {
    return this.$folder();
  }
  getParentFile() {
    return this.$folder() && new File(this.$folder());
  }
  getAbsolutePath() {
    return host("file", "absolute", this.text);
  }
  toPath() {
    return new Path(this);
  }
}
define("java.io.File", File);

class Path extends Place {
  static of = (...parts) => new Path(...parts);
  getFileName() {
    return new Path(this.$name());
  }
  getParent() {
    return this.$folder() && new Path(this.$folder());
  }
  resolve(other) {
    return String(other).startsWith("/") ? new Path(other) : new Path(this, other);
  }
  toAbsolutePath() {
    return new Path(this.toFile().getAbsolutePath());
  }
  toFile() {
    return new File(this);
  }
}
define("java.nio.file.Path", Path);
define("java.nio.file.Paths", { get: Path.of });

const OPTIONS = ["APPEND", "CREATE", "TRUNCATE_EXISTING", "WRITE"];
define("java.nio.file.StandardOpenOption", Object.fromEntries(OPTIONS.map((name) => [name, name])));

const read = (path) => host("file", "read", String(path));
const write = (path, content, ...options) => {
  const charset = options.find((option) => !OPTIONS.includes(option));
  const text = Array.isArray(content) && typeof content[0] === "string" ? `${content.join("\n")}\n` : content;
  host("file", options.includes("APPEND") ? "append" : "write", String(path), typeof text === "string" ? text.getBytes(charset) : toBytes(text));
  return path;
};

define("java.nio.file.Files", {
  exists: (path) => new File(path).exists(),
  notExists: (path) => !new File(path).exists(),
  isDirectory: (path) => new File(path).isDirectory(),
  isRegularFile: (path) => new File(path).isFile(),
  size: (path) => (host("file", "inspect", String(path)) ?? read(path)).size,
  readAllBytes: read,
  readString: (path, charset) => decode(read(path), charset),
  readAllLines: (path, charset) => new (javaClass("java.util.ArrayList"))(decode(read(path), charset).match(/.*(\r\n?|\n)|.+/g)?.map((line) => line.replace(/[\r\n]+$/, "")) ?? []),
  write,
  writeString: (path, text, ...options) => write(path, String(text), ...options),
});

class ByteArrayInputStream extends JavaObject {
  $charset = "ISO-8859-1";
  constructor(bytes) {
    super();
    this.rest = toBytes(bytes);
  }
  readAllBytes() {
    const all = this.rest;
    this.close();
    return all;
  }
  close() {
    this.rest = new Uint8Array();
  }
}
define("java.io.ByteArrayInputStream", ByteArrayInputStream);
crossing(ByteArrayInputStream, (stream) => stream.rest);

define(
  "java.io.FileInputStream",
  class extends ByteArrayInputStream {
    constructor(file) {
      super(read(file));
    }
  },
);
