// A till that publishes its steps with chorus-js, which expects a browser.
globalThis.window = { WebSocket: require("ws") };
const client = require("chorus-js").default(process.argv[2] ?? "till", "A till");

let total = 0;
let knocks = 0;

client.open(process.env.STEPWELL_STEPS_URL).then(() => {
  client.connect();
  client.getSocket().send("not JSON");
  client.publishStep("a broken (pattern", () => {});
  client.publishStep("I ring up (\\d+)( twice)?", ([amount, twice]) => (total += Number(amount) * (twice ? 2 : 1)));
  client.publishStep("the total is (\\d+)", ([expected]) => {
    if (total !== Number(expected)) throw new Error(`the total is ${total}, not ${expected}`);
  });
  client.publishStep("I greet the customer", (_, context) => context.set("greeting", `Hello, ${context.get("name")}`));
  client.publishStep(
    "the drawer opens at knock (\\d+)",
    ([needed]) => {
      if (++knocks < Number(needed)) throw new Error("the drawer is shut");
    },
    { retryDuration: 3000, retryInterval: 10 },
  );
  client.publishStep("I navigate to (\\w+) page", ([page]) => page);
  client.publishStep("I ask for a refund", () => {}, { pendingMessage: "refunds come later" });
  client.publishStep("the till crashes", () => process.exit(1));
  client.publishStep("the till hangs", () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0));
  client.stepsAligned();
});
