// A table of any length, a page at a time.
import { ROWS_PER_PAGE, type TablePreview } from "../worker/protocol.ts";
import { button, h } from "./dom.ts";

type Rows = TablePreview["rows"];

export function tableOf(
  { columns, rows, rowCount }: Omit<TablePreview, "id">,
  title: string,
  fetchPage?: (page: number) => Promise<Rows | undefined>,
): HTMLElement {
  const body = h("tbody");
  const fill = (cells: Rows): void => {
    body.replaceChildren(
      ...cells.map((row) => h("tr", {}, ...row.map((cell, j) => h("td", { class: columns[j].align }, cell)))),
    );
  };
  fill(rows);
  const head = h(
    "tr",
    {},
    ...columns.map(({ title, align }) => h("th", { scope: "col", class: align }, title)),
  );
  // The keyboard can scroll only what takes the focus.
  const scroller = h(
    "div",
    { class: "scroller", tabindex: "0", role: "region", "aria-label": title },
    h("table", {}, h("thead", {}, head), body),
  );
  if (!fetchPage || rowCount <= ROWS_PER_PAGE) return scroller;

  const pages = Math.ceil(rowCount / ROWS_PER_PAGE);
  const number = h("input", {
    type: "number",
    min: "1",
    max: String(pages),
    value: "1",
    "aria-label": "Page",
  });
  const turnTo = async (wanted: number): Promise<void> => {
    const page = Math.min(pages, Math.max(1, Math.round(wanted) || 1));
    number.valueAsNumber = page;
    const cells = await fetchPage(page - 1);
    if (cells) fill(cells);
  };
  number.addEventListener("change", () => void turnTo(number.valueAsNumber));
  const pager = h(
    "div",
    { class: "pager" },
    button("‹", () => void turnTo(number.valueAsNumber - 1), { "aria-label": "Previous page" }),
    number,
    button("›", () => void turnTo(number.valueAsNumber + 1), { "aria-label": "Next page" }),
    h("span", {}, `of ${pages.toLocaleString("en")} pages, ${rowCount.toLocaleString("en")} rows`),
  );
  return h("div", { class: "paged" }, pager, scroller);
}
