// The entry of the worker.
import { messageOf } from "rootsmith/internal";
import type { Reply, Request } from "./protocol.ts";
import { Session } from "./session.ts";
import { stageMenus } from "./stages.ts";

const MILLISECONDS_BETWEEN_REPORTS = 80;

function send(reply: Reply): void {
  postMessage(reply);
}

let lastReport = -Infinity;
const session = new Session((progress) => {
  if (performance.now() - lastReport < MILLISECONDS_BETWEEN_REPORTS) return;
  lastReport = performance.now();
  send({ type: "progress", progress });
});

async function serve({ id, call, args }: Request): Promise<void> {
  try {
    const value = await (session[call] as (...args: unknown[]) => unknown)(...args);
    send({ type: "value", id, value });
  } catch (error) {
    send({ type: "error", id, message: messageOf(error) });
  }
}

addEventListener("message", ({ data }: MessageEvent<Request>) => void serve(data));
send({ type: "ready", menus: stageMenus() });
