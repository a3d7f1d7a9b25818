// The entry of a worker. The build bundles it into the string of worker.generated.ts.
import { nodeBuiltin } from "../node.ts";
import type { Reply, Request } from "./protocol.ts";
import { serve } from "./serve.ts";

const port = nodeBuiltin("worker_threads")?.parentPort;

function send(reply: Reply): void {
  if (port) port.postMessage(reply);
  else postMessage(reply);
}

if (port) {
  port.on("message", (request: Request) => {
    serve(request, send);
  });
} else {
  addEventListener("message", ({ data }: MessageEvent<Request>) => {
    serve(data, send);
  });
}
send({ kind: "ready" });
