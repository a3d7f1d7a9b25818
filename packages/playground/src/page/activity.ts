// The progress bar and its Cancel button.
import type { Progress } from "@rootsmith/strategy";
import { byId } from "./dom.ts";

/** Shorter work would only make the bar flicker. */
const QUIET_MILLISECONDS = 300;

export class Activity {
  private readonly root = byId("activity");
  private readonly bar = byId("progress") as HTMLProgressElement;
  private readonly text = byId("doing");
  private clock: ReturnType<typeof setInterval> | undefined;
  private doing = "";

  constructor(onCancel: () => void) {
    byId("cancel").addEventListener("click", onCancel);
    addEventListener("keydown", ({ key }) => {
      if (key === "Escape" && !this.root.hidden) onCancel();
    });
  }

  setBusy(busy: boolean): void {
    if (!busy) {
      clearInterval(this.clock);
      this.clock = undefined;
      if (this.root.contains(document.activeElement)) byId("solve").focus({ preventScroll: true });
      this.root.hidden = true;
    } else if (this.clock === undefined) {
      const start = performance.now();
      this.doing = "Working";
      this.bar.removeAttribute("value");
      this.clock = setInterval(() => {
        this.root.hidden = false;
        this.text.textContent = `${this.doing} · ${Math.floor((performance.now() - start) / 1000)} s`;
      }, QUIET_MILLISECONDS);
    }
  }

  report({ stage, strategy, done, total }: Progress): void {
    this.doing = `${stage}: ${strategy}`;
    if (total > 0 && Number.isFinite(done / total)) this.bar.value = done / total;
  }
}
