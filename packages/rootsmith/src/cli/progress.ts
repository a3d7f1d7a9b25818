import type { Progress } from "@rootsmith/strategy";

/** A progress bar that one call may show. */
export interface ProgressDisplay {
  readonly onProgress: (progress: Progress) => void;
  /** Wipes the bar, if it was shown. */
  readonly clear: () => void;
}

const QUIET_MILLISECONDS = 1000;

/**
 * A bar that appears once a call has run for a second. No timer fires during a synchronous call, so it is
 * drawn from `onProgress`. It changes no mode of the terminal, so Ctrl-C leaves nothing to restore.
 */
export async function progressDisplay(
  stream: NodeJS.WritableStream,
  now = (): number => performance.now(),
): Promise<ProgressDisplay> {
  const { default: cliProgress } = await import("cli-progress");
  const bar = new cliProgress.SingleBar(
    {
      stream,
      format: "{bar} {percentage}% | {stage}: {strategy} | {seconds} s",
      barsize: 24,
      clearOnComplete: true,
      hideCursor: false,
      linewrap: true,
      gracefulExit: false,
    },
    cliProgress.Presets.shades_classic,
  );
  const start = now();
  let shown = false;
  return {
    onProgress: ({ stage, strategy, done, total }) => {
      const elapsed = now() - start;
      if (elapsed < QUIET_MILLISECONDS) return;
      const payload = { stage, strategy, seconds: Math.floor(elapsed / 1000) };
      if (!shown) bar.start(total, done, payload);
      shown = true;
      bar.setTotal(total);
      bar.update(done, payload);
    },
    clear: () => {
      bar.stop();
    },
  };
}
