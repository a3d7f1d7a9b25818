// The address bar follows the problem, each solved problem is a step of the browser's history, and Share copies the link.
import { LONGEST_LINK, readLink, writeLink } from "../problem/link.ts";
import type { Problem } from "../problem/problem.ts";
import { byId, copyText } from "./dom.ts";

/** Browsers refuse to change the address as often as a drag changes the view. */
const SETTLING_MILLISECONDS = 350;

export class Address {
  private timer: ReturnType<typeof setTimeout> | undefined;
  private readonly current: () => Problem;
  /** Whether the next change starts a new step. */
  private sealed = true;
  /** The steps of this visit, by the key in their state. A link cannot hold a large file. */
  private readonly steps = new Map<unknown, Problem>();

  constructor(current: () => Problem) {
    this.current = current;
    byId("share").addEventListener("click", () => void this.share());
  }

  /** The problem of the address that the user has entered or gone back to. Throws if it is a bad link. */
  read(): Problem | undefined {
    this.hold();
    this.seal();
    return (
      this.steps.get(history.state) ??
      (location.hash.length > 1 ? readLink(location.hash.slice(1)) : undefined)
    );
  }

  /** Keeps the present step, so that Back returns to it. */
  seal(): void {
    this.sealed = true;
  }

  /** Notes that the problem has changed. */
  follow(): void {
    this.write(this.sealed);
  }

  /** Notes that only the picture has. */
  followView(): void {
    this.hold();
    this.timer = setTimeout(() => this.write(false), SETTLING_MILLISECONDS);
  }

  private hold(): void {
    byId("shared").hidden = true;
    clearTimeout(this.timer);
  }

  /** Whether the problem fits. If not, the address is left with none, rather than with an earlier one. */
  private write(isNewStep: boolean): boolean {
    this.hold();
    const link = writeLink(this.current());
    const key: unknown = isNewStep || !this.steps.has(history.state) ? Math.random() : history.state;
    try {
      history[isNewStep ? "pushState" : "replaceState"](
        key,
        "",
        link === undefined ? location.pathname + location.search : `#${link}`,
      );
      this.steps.set(key, this.current());
      if (isNewStep) this.sealed = false;
    } catch {
      // Fast typing can pass a browser's limit on changes of the address.
      this.timer = setTimeout(() => this.write(isNewStep), SETTLING_MILLISECONDS);
    }
    return link !== undefined;
  }

  private async share(): Promise<void> {
    const [field, note] = [byId("link") as HTMLInputElement, byId("link-note")];
    const fits = this.write(false);
    this.seal();
    byId("shared").hidden = false;
    field.hidden = !fits;
    note.textContent = fits
      ? ""
      : `This problem is too large for a link, which holds no large file and at most ${LONGEST_LINK.toLocaleString("en")} characters. Share the file instead.`;
    if (!fits) return;
    field.value = location.href;
    field.focus();
    field.select();
    const start = (await copyText(location.href)) ? "Copied. The link" : "Copy this link. It";
    note.textContent = `${start} holds the problem, the methods and the view.`;
  }
}
