// The fields of a problem: its inputs and options.
import { withMechanical, withOption, withText } from "../problem/edits.ts";
import { KINDS, READING_FIELDS, fieldsOf, inputLabels, inputRange, type Field } from "../problem/kinds.ts";
import { TICKED, type Input, type Problem } from "../problem/problem.ts";
import { button, h, select } from "./dom.ts";

/** How the controls reach the page's problem. */
export interface Editing {
  readonly current: () => Problem;
  /** Records a change that the control already shows. */
  readonly edit: (change: Partial<Problem>) => void;
  /** Records a change, and shows the form again. */
  readonly reshape: (change: Partial<Problem>) => void;
  readonly solve: () => void;
  readonly takeFiles: (files: readonly File[], target: number) => void;
}

function fileButton(index: number, label: string, { takeFiles }: Editing): HTMLElement {
  const picker = h("input", {
    type: "file",
    id: `file-${index}`,
    multiple: true,
    "aria-label": `Open a file for ${label}`,
  });
  picker.addEventListener("change", () => {
    takeFiles([...(picker.files ?? [])], index);
    picker.value = "";
  });
  return h("label", { class: "file" }, picker, h("span", {}, "Open file"));
}

/** Shows options that an edit of something else has emptied. */
function showOptions({ kind, options }: Problem): void {
  for (const { key } of fieldsOf(kind).filter(({ key }) => !options[key])) {
    const control = document.getElementById(`option-${key}`) as HTMLInputElement;
    if (control.type === "checkbox") control.checked = false;
    else control.value = "";
  }
}

function inputBox({ text, name, file }: Input, index: number, label: string, editing: Editing): HTMLElement {
  const { current, edit, solve } = editing;
  const id = `input-${index}`;
  const area = h("textarea", {
    id,
    rows: "2",
    spellcheck: "false",
    autocapitalize: "off",
    autocomplete: "off",
    "aria-describedby": "hint",
    placeholder:
      file &&
      `${Math.round(file.size / 1000).toLocaleString("en")} kB, too long to show. Type to replace it.`,
  });
  area.value = text;
  const source = h("span", { class: "source" }, name);
  area.addEventListener("input", () => {
    // The text is no longer the file's, whose extension must not decide how it is read.
    source.textContent = area.placeholder = "";
    edit(withText(current(), index, area.value));
    showOptions(current());
  });
  area.addEventListener("keydown", (event) => {
    const isOneLine = !KINDS[current().kind].matrices && !area.value.includes("\n");
    if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
    if (!(isOneLine || event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    solve();
  });
  return h(
    "div",
    { class: "input", "data-input": String(index) },
    h("label", { for: id }, label),
    source,
    area,
    fileButton(index, label, editing),
  );
}

function countButtons(problem: Problem, { current, reshape }: Editing): HTMLElement | false {
  const [fewest, most] = inputRange(problem);
  const noun = KINDS[problem.kind].more?.toLowerCase() ?? "";
  const resize = (change: (inputs: readonly Input[]) => Input[]) => (): void => {
    const inputs = change(current().inputs);
    reshape({ inputs });
    document.getElementById(`input-${inputs.length - 1}`)?.focus();
  };
  const count = problem.inputs.length;
  return (
    fewest < most &&
    h(
      "div",
      { class: "row" },
      count < most &&
        button(
          `Add a ${noun}`,
          resize((inputs) => [...inputs, { text: "" }]),
          { class: "quiet" },
        ),
      count > fewest &&
        button(
          "Remove the last",
          resize((inputs) => inputs.slice(0, -1)),
          { class: "quiet" },
        ),
    )
  );
}

function control(field: Field, { current, edit, reshape, solve }: Editing): HTMLElement {
  const { key, label, help } = field;
  const value = current().options[key] ?? "";
  const shared = { id: `option-${key}`, title: help };
  const set = (text: string): void => {
    edit(withOption(current(), key, text));
    showOptions(current());
  };
  const labelled = (node: HTMLElement): HTMLElement =>
    h("div", { class: "field" }, h("label", { for: shared.id }, label), node);
  if (field.type === "choice") {
    return labelled(
      select(
        field.choices,
        value,
        (choice) => {
          set(choice);
          solve();
        },
        shared,
      ),
    );
  }
  if (field.type === "text") {
    const input = h("input", {
      ...shared,
      type: "text",
      value,
      placeholder: field.placeholder,
      spellcheck: "false",
      autocapitalize: "off",
      autocomplete: "off",
    });
    input.addEventListener("input", () => {
      set(input.value);
    });
    return labelled(input);
  }
  const box = h("input", { ...shared, type: "checkbox", checked: value === TICKED });
  box.addEventListener("change", () => {
    // The same matrices mean something else then, so nothing is solved until the user has looked.
    if (key === "mechanical") reshape(withMechanical(current(), box.checked));
    else {
      set(box.checked ? TICKED : "");
      solve();
    }
  });
  return h("label", { class: "tick", title: help }, box, label);
}

function controls(fields: readonly Field[], editing: Editing): HTMLElement[] {
  const group = (name: string, ticks: boolean): HTMLElement =>
    h(
      "div",
      { class: name },
      ...fields.filter(({ type }) => (type === "tick") === ticks).map((field) => control(field, editing)),
    );
  return [group("fields", false), group("ticks", true)];
}

export function editorOf(editing: Editing): (HTMLElement | false)[] {
  const problem = editing.current();
  const { hint, fields } = KINDS[problem.kind];
  const labels = inputLabels(problem);
  return [
    ...problem.inputs.map((input, i) => inputBox(input, i, labels[i], editing)),
    countButtons(problem, editing),
    h("p", { id: "hint", class: "hint" }, hint),
    ...controls(fields, editing),
    h(
      "details",
      { open: READING_FIELDS.some(({ key }) => problem.options[key]) },
      h("summary", {}, "How to read lists and files"),
      ...controls(READING_FIELDS, editing),
    ),
  ];
}
