/**
 * Threads that run the same call side by side. Each computes its share of a heavy loop into a shared
 * array, so the result does not depend on how many they are.
 *
 * @internal
 */
export interface Team {
  readonly size: number;
  /**
   * Runs `fill` for each of `tasks` tasks, on some member, and then `read` on every member. The array has
   * `length` doubles, not cleared, and is valid only until `read` returns.
   */
  share(
    length: number,
    tasks: number,
    fill: (task: number, out: Float64Array) => void,
    read: (out: Float64Array) => void,
  ): void;
}

/** The words at the head of a team's buffer. */
const ARRIVED = 0;
const GENERATION = 1;
const NEXT_TASK = 2;
const HEADER_BYTES = 64;
/** Waking a sleeping thread takes longer than most waits last. */
const SPINS = 20_000;

function alone(): Team {
  let out = new Float64Array(0);
  return {
    size: 1,
    share(length, tasks, fill, read) {
      if (out.length < length) out = new Float64Array(length);
      for (let task = 0; task < tasks; task++) fill(task, out);
      read(out);
    },
  };
}

/** A buffer through which a team can share arrays of up to `doubles` numbers. @internal */
export function teamBuffer(doubles: number): SharedArrayBuffer {
  return new SharedArrayBuffer(HEADER_BYTES + 8 * doubles);
}

function memberOf(buffer: SharedArrayBuffer, size: number): Team {
  const words = new Int32Array(buffer, 0, HEADER_BYTES / 4);
  const out = new Float64Array(buffer, HEADER_BYTES);
  const meet = (): void => {
    const generation = Atomics.load(words, GENERATION);
    if (Atomics.add(words, ARRIVED, 1) === size - 1) {
      Atomics.store(words, ARRIVED, 0);
      Atomics.store(words, NEXT_TASK, 0);
      Atomics.add(words, GENERATION, 1);
      Atomics.notify(words, GENERATION);
    }
    for (let spin = 0; Atomics.load(words, GENERATION) === generation; spin++) {
      if (spin > SPINS) Atomics.wait(words, GENERATION, generation);
    }
  };
  const fallback = alone();
  return {
    size,
    share(length, tasks, fill, read) {
      if (length > out.length) {
        fallback.share(length, tasks, fill, read);
        return;
      }
      for (
        let task = Atomics.add(words, NEXT_TASK, 1);
        task < tasks;
        task = Atomics.add(words, NEXT_TASK, 1)
      ) {
        fill(task, out);
      }
      meet();
      read(out);
      meet();
    },
  };
}

let joined: Team | undefined;

/** The team that this thread works in: itself alone, outside {@link withTeam}. @internal */
export function currentTeam(): Team {
  return joined ?? alone();
}

/**
 * Runs `work` as one of `size` workers that all run it on the same input. If one fails, the others wait
 * for ever, so whoever started them must end them all.
 *
 * @internal
 */
export function withTeam<Result>(buffer: SharedArrayBuffer, size: number, work: () => Result): Result {
  joined = memberOf(buffer, size);
  try {
    return work();
  } finally {
    joined = undefined;
  }
}
