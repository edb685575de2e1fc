import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import type { Platform } from "./platform.js";

const CONNECT = `
const { parentPort } = require("node:worker_threads");
parentPort.on("message", worker.serve((reply, transfer) => parentPort.postMessage(reply, transfer)));`;

export const platform: Platform = {
  cores: availableParallelism,
  spawn(script, onReply) {
    // The parent's loaders and flags would only slow the start, or make the script a module.
    const worker = new Worker(script + CONNECT, { eval: true, execArgv: [], env: {} });
    worker.on("message", onReply);
    worker.on("error", (error) => onReply({ failure: String(error) }));
    worker.on("exit", () => onReply({ failure: "it ended" }));
    worker.unref();
    return {
      post: (request) => worker.postMessage(request, [request.buffer]),
      holdProcess: (hold) => (hold ? worker.ref() : worker.unref()),
      stop: () => void worker.terminate(),
    };
  },
  later(action, milliseconds) {
    const timer = setTimeout(action, milliseconds).unref();
    return () => clearTimeout(timer);
  },
};
