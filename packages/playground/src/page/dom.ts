// Elements are built, never parsed from text, so what users type or load cannot become markup.

type Child = Node | string | false | undefined;
type Attributes = Readonly<Record<string, string | boolean | undefined>>;

export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined && value !== false) node.setAttribute(name, value === true ? "" : value);
  }
  node.append(...children.filter((child) => child !== undefined && child !== false));
  return node;
}

export function byId(id: string): HTMLElement {
  const node = document.getElementById(id);
  if (node) return node;
  throw new Error(`The page has no element "${id}".`);
}

export function button(label: string, onClick: () => void, attributes: Attributes = {}): HTMLButtonElement {
  const node = h("button", { type: "button", ...attributes }, label);
  node.addEventListener("click", onClick);
  return node;
}

export type Choices = readonly (readonly [value: string, label: string])[];

/** A value that is not among the choices, as from a link, is shown as one more. */
export function select(
  choices: Choices,
  value: string,
  onChange: (value: string) => void,
  attributes: Attributes = {},
): HTMLSelectElement {
  const all = choices.some(([name]) => name === value) ? choices : [...choices, [value, value] as const];
  const node = h(
    "select",
    attributes,
    ...all.map(([name, label]) => h("option", { value: name, selected: name === value }, label)),
  );
  node.addEventListener("change", () => {
    onChange(node.value);
  });
  return node;
}

/** Radio buttons, which give the group one tab stop and the arrow keys. */
export function radios(
  name: string,
  title: string,
  choices: Choices,
  value: string,
  onChange: (value: string) => void,
): HTMLElement {
  const options = choices.map(([choice, label]) => {
    const input = h("input", { type: "radio", name, id: `${name}-${choice}`, checked: choice === value });
    input.addEventListener("change", () => {
      onChange(choice);
    });
    return h("label", {}, input, h("span", {}, label));
  });
  return h("div", { class: "radios", role: "radiogroup", "aria-label": title }, ...options);
}

/** Replaces an element's content. The focus stays with the control of the same id. */
export function refill(parent: HTMLElement, ...children: Child[]): void {
  const focused = parent.contains(document.activeElement) ? document.activeElement?.id : undefined;
  parent.replaceChildren(...children.filter((child) => child !== undefined && child !== false));
  if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
}

export function download(blob: Blob, name: string): void {
  const url = URL.createObjectURL(blob);
  h("a", { href: url, download: name }).click();
  setTimeout(() => {
    URL.revokeObjectURL(url);
  }, 60_000);
}

/** Whether the browser let the page write to the clipboard. */
export async function copyText(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}
