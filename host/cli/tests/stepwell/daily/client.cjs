// Drives a language server with the client library of VS Code. Each line of input is [method, params], and each line
// of output is an answer or a notification.
const { spawn } = require("node:child_process");
const { createInterface } = require("node:readline");
const lsp = require("vscode-languageserver-protocol/node");

const server = spawn(process.argv[2], ["lsp", "--stdio"], { stdio: ["pipe", "pipe", "inherit"] });
const connection = lsp.createProtocolConnection(
  new lsp.StreamMessageReader(server.stdout),
  new lsp.StreamMessageWriter(server.stdin),
);
const tell = (message) => console.log(JSON.stringify(message));

connection.onNotification(lsp.PublishDiagnosticsNotification.type, (published) => {
  tell(published.diagnostics.every(lsp.Diagnostic.is) ? { published } : { error: "malformed diagnostics" });
});
connection.listen();
server.on("exit", (code) => {
  tell({ exit: code });
  process.exit();
});

createInterface({ input: process.stdin })
  .on("line", (line) => {
    const [method, ...params] = JSON.parse(line);
    if (/^(initialized|exit)$|\/did/.test(method)) {
      connection.sendNotification(method, ...params);
    } else {
      connection.sendRequest(method, ...params).then(
        (answer) => tell({ answer }),
        (error) => tell({ answer: { code: error.code } }),
      );
    }
  })
  .on("close", () => server.stdin.end());
