// Drives the daemon with Microsoft's JSON-RPC client, and holds its OpenRPC document to the meta-schema.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { after, test } from "node:test";

import openrpc from "@open-rpc/schema-utils-js";
import Ajv from "ajv";
import rpc from "vscode-jsonrpc/node.js";

const daemon = spawn(process.env.MATROIDD, ["--stdio"], { stdio: ["pipe", "pipe", "inherit"] });
const connection = rpc.createMessageConnection(daemon.stdout, daemon.stdin);
connection.listen();
after(() => daemon.stdin.end());

const document = await connection.sendRequest("rpc.discover");

test("the document is valid OpenRPC", () => {
  assert.equal(openrpc.validateOpenRPCDocument(document), true);
  assert.deepEqual(Object.keys(document.components.schemas).filter((name) => /\d$/.test(name)), []);
});

test("each example and its result fit the schemas", async () => {
  const ajv = new Ajv({ strict: false, validateFormats: false });
  const check = (schema, value, what) => {
    const fits = ajv.validate({ allOf: [schema], components: document.components }, value);
    assert.ok(fits, `${what}: ${ajv.errorsText()}`);
  };
  for (const method of document.methods.filter(({ name }) => name !== "matroid/release")) {
    const pairs = method.examples[0]?.params ?? [];
    for (const { name, value } of pairs) {
      check(method.params.find((param) => param.name === name).schema, value, `${method.name} ${name}`);
    }
    const params = Object.fromEntries(pairs.map(({ name, value }) => [name, value]));
    check(method.result.schema, await connection.sendRequest(method.name, params), method.name);
  }
});

test("progress, cancellation and errors reach the client", async () => {
  const source = new rpc.CancellationTokenSource();
  const kinds = [];
  connection.onProgress(new rpc.ProgressType(), "work", ({ kind }) => {
    kinds.push(kind);
    source.cancel();
  });
  const endless = { size: 13, rank: 3, workDoneToken: "work" };
  await assert.rejects(connection.sendRequest("catalog/count", endless, source.token), { code: -32800 });
  assert.deepEqual([kinds[0], kinds.at(-1)], ["begin", "end"]);
  const ragged = connection.sendRequest("matrix/hnf", { matrix: [[1, 2], [3]] });
  await assert.rejects(ragged, { code: -32602, data: { path: "/matrix/1" } });
});

test("the life cycle ends the daemon with status 0", async () => {
  const ended = new Promise((resolve) => daemon.on("exit", resolve));
  const { serverInfo } = await connection.sendRequest("initialize", { processId: process.pid, capabilities: {} });
  assert.equal(serverInfo.name, "matroidd");
  assert.equal(await connection.sendRequest("shutdown"), null);
  await connection.sendNotification("exit");
  assert.equal(await ended, 0);
});
