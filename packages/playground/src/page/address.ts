// The address bar follows the problem, and the Share button copies it.
import { LONGEST_LINK, writeLink } from "../problem/link.ts";
import type { Problem } from "../problem/problem.ts";
import { byId } from "./dom.ts";

/** Browsers refuse to change the address as often as a drag changes the view. */
const SETTLING_MILLISECONDS = 350;

export class Address {
  private timer: ReturnType<typeof setTimeout> | undefined;
  private readonly current: () => Problem;

  constructor(current: () => Problem) {
    this.current = current;
    byId("share").addEventListener("click", () => void this.share());
  }

  /** Notes that the problem has changed. */
  follow(): void {
    this.hold();
    this.timer = setTimeout(() => this.write(), SETTLING_MILLISECONDS);
  }

  /** Leaves the address as it is, since the user has just entered it. */
  hold(): void {
    byId("shared").hidden = true;
    clearTimeout(this.timer);
  }

  /** Whether the problem fits. If not, the address is left with none, rather than with an earlier one. */
  private write(): boolean {
    const link = writeLink(this.current());
    history.replaceState(null, "", link === undefined ? location.pathname + location.search : `#${link}`);
    return link !== undefined;
  }

  private async share(): Promise<void> {
    const [field, note] = [byId("link") as HTMLInputElement, byId("link-note")];
    const fits = this.write();
    byId("shared").hidden = false;
    field.hidden = !fits;
    note.textContent = fits
      ? ""
      : `This problem is too large for a link, which holds no large file and at most ${LONGEST_LINK.toLocaleString("en")} characters. Share the file instead.`;
    if (!fits) return;
    field.value = location.href;
    field.focus();
    field.select();
    try {
      await navigator.clipboard.writeText(location.href);
      note.textContent = "Copied. The link holds the problem, the methods and the view.";
    } catch {
      note.textContent = "Copy this link. It holds the problem, the methods and the view.";
    }
  }
}
