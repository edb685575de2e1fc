import type { Platform } from "./platform.js";

const CONNECT = `
const listen = worker.serve((reply, transfer) => postMessage(reply, transfer));
onmessage = (event) => listen(event.data);
onmessageerror = () => postMessage({ failure: "a message could not be read" });`;

export const platform: Platform = {
  cores: () => globalThis.navigator?.hardwareConcurrency ?? 1,
  spawn(script, onReply) {
    const url = URL.createObjectURL(new Blob([script, CONNECT], { type: "text/javascript" }));
    const worker = new Worker(url);
    worker.onmessage = (event) => onReply(event.data);
    worker.onerror = (event) => {
      event.preventDefault();
      onReply({ failure: event.message ?? "the page does not allow workers from blob: addresses" });
    };
    return {
      post: (request) => worker.postMessage(request, [request.buffer]),
      holdProcess() {},
      stop() {
        worker.terminate();
        URL.revokeObjectURL(url);
      },
    };
  },
  later(action, milliseconds) {
    const timer = setTimeout(action, milliseconds);
    return () => clearTimeout(timer);
  },
};
