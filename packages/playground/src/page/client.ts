// The page's side of the worker. A running call cannot be interrupted, so stopping means ending the worker.
import type { Progress } from "@rootsmith/strategy";
import type { CallName, Calls, Menus, Reply } from "../worker/protocol.ts";

/** What pending calls are rejected with when the worker is ended. The page has been told through `ended`. */
export class Stopped extends Error {}

export interface ClientEvents {
  readonly ready: (menus: Menus) => void;
  readonly progress: (progress: Progress) => void;
  readonly busy: (busy: boolean) => void;
  /** The worker was ended for overrunning a limit, or it died. The results that it held are gone. */
  readonly ended: (reason: string) => void;
}

interface Pending {
  readonly resolve: (value: never) => void;
  readonly reject: (error: Error) => void;
}

export class Client {
  private worker: Worker | undefined;
  private readonly pending = new Map<number, Pending>();
  private lastId = 0;
  private readonly events: ClientEvents;

  constructor(events: ClientEvents) {
    this.events = events;
  }

  /** The worker is ended if there is no answer within `seconds`, since not all work looks at the clock. */
  async call<Name extends CallName>(
    seconds: number,
    call: Name,
    ...args: Parameters<Calls[Name]>
  ): Promise<Awaited<ReturnType<Calls[Name]>>> {
    const id = ++this.lastId;
    const watchdog = setTimeout(() => {
      this.fail("The time limit ran out. Raise it, or ask for less.");
    }, 1000 * seconds);
    try {
      return await new Promise<never>((resolve, reject) => {
        (this.worker ??= this.start()).postMessage({ id, call, args });
        this.pending.set(id, { resolve, reject });
        this.events.busy(true);
      });
    } finally {
      clearTimeout(watchdog);
    }
  }

  /** Ends the worker if it has work. The next call starts another. */
  stop(): void {
    if (this.pending.size > 0) this.end();
  }

  private end(): void {
    this.worker?.terminate();
    this.worker = undefined;
    for (const { reject } of this.pending.values()) reject(new Stopped());
    this.pending.clear();
    this.events.busy(false);
  }

  private fail(reason: string): void {
    this.end();
    this.events.ended(reason);
  }

  private start(): Worker {
    const worker = new Worker(new URL("../worker/worker.ts", import.meta.url), { type: "module" });
    worker.addEventListener("message", ({ data }: MessageEvent<Reply>) => {
      if (worker === this.worker) this.receive(data);
    });
    worker.addEventListener("error", (event) => {
      if (worker === this.worker)
        this.fail(`The worker failed: ${event.message || "its script did not load"}.`);
    });
    return worker;
  }

  private receive(reply: Reply): void {
    if (reply.type === "ready") this.events.ready(reply.menus);
    else if (reply.type === "progress") this.events.progress(reply.progress);
    else {
      const call = this.pending.get(reply.id);
      this.pending.delete(reply.id);
      if (this.pending.size === 0) this.events.busy(false);
      if (reply.type === "value") call?.resolve(reply.value as never);
      else call?.reject(new Error(reply.message));
    }
  }
}
