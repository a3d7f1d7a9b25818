// Files dropped anywhere on the page.

/** `take` gets the index of the input under the pointer, if there is one. */
export function acceptDrops(take: (files: File[], target: number | undefined) => void): void {
  const holdsFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes("Files") ?? false;
  const highlight = (on: boolean): void => {
    document.body.classList.toggle("dropping", on);
  };
  addEventListener("dragover", (event) => {
    if (!holdsFiles(event)) return;
    event.preventDefault();
    highlight(true);
  });
  addEventListener("dragleave", (event) => {
    if (event.relatedTarget === null) highlight(false);
  });
  addEventListener("drop", (event) => {
    highlight(false);
    if (!holdsFiles(event)) return;
    event.preventDefault();
    const index = (event.target as Element).closest<HTMLElement>("[data-input]")?.dataset.input;
    take([...(event.dataTransfer?.files ?? [])], index === undefined ? undefined : Number(index));
  });
}
