import { RootsmithError, type Progress } from "@rootsmith/strategy";
import type { Answer, Reply, Request } from "./protocol.ts";
import { inThisThread, startThread, type Thread, type ThreadEvents } from "./thread.ts";

/** Work for one worker, or for several that must run at the same time. The first one's answer counts. */
export interface Job {
  readonly width: number;
  /** Called when the job starts, once for each of the `size` workers that it gets. */
  readonly request: (rank: number, size: number) => Request;
  readonly signal?: AbortSignal | undefined;
  readonly onProgress?: ((progress: Progress) => void) | undefined;
}

interface Ticket {
  readonly job: Job;
  readonly resolve: (answer: Answer) => void;
  readonly reject: (reason: unknown) => void;
}

interface Slot {
  thread: Thread | undefined;
  ticket: Ticket | undefined;
  leads: boolean;
}

/** A queue of jobs over a fixed number of workers, which start on first use and are replaced when they end. */
export class Scheduler {
  private slots: Slot[];
  /** In the order of arrival. A set, so that a cancelled job leaves it at once. */
  private queue = new Set<Ticket>();
  /** One listener to a signal, however many jobs share it. */
  private readonly watched = new Map<AbortSignal, { tickets: Set<Ticket>; abort: () => void }>();
  private readonly source: string;
  private workers: "untried" | "working" | "forbidden" = "untried";
  private closed = false;

  constructor(threads: number, source: string) {
    this.slots = Array.from({ length: threads }, () => ({
      thread: undefined,
      ticket: undefined,
      leads: false,
    }));
    this.source = source;
  }

  async run(job: Job): Promise<Answer> {
    const { signal } = job;
    signal?.throwIfAborted();
    if (this.closed) throw new RootsmithError("invalid-input", "The pool is closed. Make a new one.");
    let release = (): void => undefined;
    try {
      return await new Promise<Answer>((resolve, reject) => {
        const ticket = { job, resolve, reject };
        if (signal) release = this.watch(signal, ticket);
        this.queue.add(ticket);
        this.dispatch();
      });
    } finally {
      release();
    }
  }

  /** Fails the job when the signal fires. Returns the function that ends the watch. */
  private watch(signal: AbortSignal, ticket: Ticket): () => void {
    const tickets = this.watched.get(signal)?.tickets ?? new Set();
    const abort =
      this.watched.get(signal)?.abort ??
      ((): void => {
        for (const each of tickets) this.fail(each, signal.reason);
      });
    this.watched.set(signal, { tickets: tickets.add(ticket), abort });
    signal.addEventListener("abort", abort);
    return () => {
      tickets.delete(ticket);
      if (tickets.size > 0) return;
      this.watched.delete(signal);
      signal.removeEventListener("abort", abort);
    };
  }

  close(): void {
    this.closed = true;
    const reason = new DOMException("The pool was closed.", "AbortError");
    for (const ticket of [...this.queue, ...this.slots.map((slot) => slot.ticket)]) ticket?.reject(reason);
    this.queue.clear();
    this.slots.forEach(clear);
  }

  /** A synchronous call cannot be interrupted, so the workers that run a failed job are ended. */
  private fail(ticket: Ticket, reason: unknown): void {
    this.queue.delete(ticket);
    this.slots.filter((slot) => slot.ticket === ticket).forEach(clear);
    ticket.reject(reason);
    // Later, so that jobs which fail together are not each started on a new worker.
    queueMicrotask(() => {
      this.dispatch();
    });
  }

  private dispatch(): void {
    for (const ticket of this.queue) {
      const size = Math.min(ticket.job.width, this.slots.length);
      const idle = this.slots.filter((slot) => !slot.ticket).slice(0, size);
      if (idle.length < size) return;
      this.queue.delete(ticket);
      try {
        for (const [rank, slot] of idle.entries()) this.start(slot, ticket, rank, size);
      } catch (error) {
        const unclonable = error instanceof Error && error.name === "DataCloneError";
        const message =
          "A worker takes plain data only. Give a function as a formula, and a strategy by its id.";
        this.fail(
          ticket,
          unclonable ? new RootsmithError("invalid-input", message, { cause: error }) : error,
        );
      }
    }
  }

  private start(slot: Slot, ticket: Ticket, rank: number, size: number): void {
    const request = ticket.job.request(rank, size);
    slot.ticket = ticket;
    slot.leads = rank === 0;
    slot.thread ??= this.open(slot);
    slot.thread.setBusy(true);
    slot.thread.post(request);
  }

  private open(slot: Slot): Thread {
    const events: ThreadEvents = {
      reply: (reply) => {
        if (slot.thread === thread) this.receive(slot, reply);
      },
      died: (cause) => {
        if (slot.thread === thread) this.bury(slot, cause);
      },
    };
    const thread = this.workers === "forbidden" ? inThisThread(events) : this.tryToStart(events);
    return thread;
  }

  private tryToStart(events: ThreadEvents): Thread {
    try {
      return startThread(this.source, events);
    } catch (error) {
      queueMicrotask(() => {
        events.died(String(error));
      });
      return { post: () => undefined, setBusy: () => undefined, end: () => undefined };
    }
  }

  private receive(slot: Slot, reply: Reply): void {
    const { ticket } = slot;
    if (reply.kind === "ready") this.workers = "working";
    if (!ticket || reply.kind === "ready") return;
    if (reply.kind === "progress") {
      try {
        ticket.job.onProgress?.(reply.progress);
      } catch (error) {
        this.fail(ticket, error);
      }
      return;
    }
    slot.ticket = undefined;
    slot.thread?.setBusy(false);
    if (reply.kind === "error") {
      this.fail(
        ticket,
        reply.code ? new RootsmithError(reply.code, reply.message) : new Error(reply.message),
      );
      return;
    }
    if (slot.leads) ticket.resolve(reply);
    this.dispatch();
  }

  private bury(slot: Slot, cause: string): void {
    if (this.workers === "untried") {
      // No worker has ever started, so none can: begin again in this thread.
      this.workers = "forbidden";
      this.queue = new Set([...this.slots.flatMap(({ ticket }) => ticket ?? []), ...this.queue]);
      this.slots.forEach(clear);
      this.slots = this.slots.slice(0, 1);
      this.dispatch();
    } else if (slot.ticket) {
      this.fail(
        slot.ticket,
        new RootsmithError("limit-exceeded", `The worker died, perhaps for lack of memory: ${cause}`),
      );
    } else {
      clear(slot);
    }
  }
}

function clear(slot: Slot): void {
  slot.thread?.end();
  slot.thread = slot.ticket = undefined;
}
