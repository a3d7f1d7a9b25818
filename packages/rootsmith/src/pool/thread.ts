// One worker, the same in Node and in browsers.
import { nodeBuiltin } from "../node.ts";
import type { Reply, Request } from "./protocol.ts";

export interface Thread {
  post(request: Request): void;
  /** An idle thread must not keep Node's process alive. */
  setBusy(busy: boolean): void;
  end(): void;
}

export interface ThreadEvents {
  reply(reply: Reply): void;
  died(cause: string): void;
}

function inNode(
  Worker: typeof import("node:worker_threads").Worker,
  source: string,
  events: ThreadEvents,
): Thread {
  // The parent's flags may say that evaluated text is a module, or name a script.
  const worker = new Worker(source, { eval: true, execArgv: [] });
  worker.on("message", (reply: Reply) => {
    events.reply(reply);
  });
  worker.on("error", (error) => {
    events.died(error.message);
  });
  worker.on("exit", (status) => {
    events.died(`it exited with status ${status}`);
  });
  return {
    post: (request) => {
      worker.postMessage(request);
    },
    setBusy: (busy) => {
      if (busy) worker.ref();
      else worker.unref();
    },
    end: () => void worker.terminate(),
  };
}

function inBrowser(source: string, events: ThreadEvents): Thread {
  const url = URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
  const worker = new Worker(url);
  worker.onmessage = ({ data }: MessageEvent<Reply>) => {
    events.reply(data);
  };
  worker.onerror = (event) => {
    events.died(event.message);
  };
  return {
    post: (request) => {
      worker.postMessage(request);
    },
    setBusy: () => undefined,
    end: () => {
      worker.terminate();
      URL.revokeObjectURL(url);
    },
  };
}

/** Starts a worker from the text of its script. Throws where workers do not exist. */
export function startThread(source: string, events: ThreadEvents): Thread {
  const threads = nodeBuiltin("worker_threads");
  return threads ? inNode(threads.Worker, source, events) : inBrowser(source, events);
}

/** Stands in for a worker where none may start, as under a Content-Security-Policy. It blocks the caller. */
export function inThisThread(events: ThreadEvents): Thread {
  let ended = false;
  const send = (reply: Reply): void => {
    if (!ended) events.reply(reply);
  };
  return {
    post: (request) => {
      import("./serve.ts").then(
        ({ serve }) => {
          if (!ended) serve(request, send);
        },
        (error: unknown) => {
          events.died(String(error));
        },
      );
    },
    setBusy: () => undefined,
    end: () => (ended = true),
  };
}

/** How many threads the machine runs at once. */
export function processorCount(): number {
  return nodeBuiltin("os")?.availableParallelism() ?? navigator.hardwareConcurrency;
}
