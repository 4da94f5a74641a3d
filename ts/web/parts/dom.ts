// Small helpers over the document.
import { messageOf } from "../host.ts";

export function byId<Found extends HTMLElement = HTMLElement>(id: string): Found {
  const found = document.getElementById(id);
  if (!found) throw new Error(`the page has no #${id}`);
  return found as Found;
}

/** Strings among the children stay text. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

/** Writing the same text again would lose a selection, and have a screen reader repeat it. */
export function setText(id: string, text: string): void {
  const target = byId(id);
  if (target.textContent !== text) target.textContent = text;
}

export function notify(message: string, tone: "news" | "warning" = "news"): void {
  const list = byId("notices");
  for (const old of [...list.children]) if (old.firstChild?.textContent === message) old.remove();
  const dismiss = element("button", { type: "button", "aria-label": "Dismiss" }, "×");
  const notice = element("p", { class: tone }, element("span", {}, message), dismiss);
  dismiss.onclick = () => notice.remove();
  if (tone === "news") setTimeout(() => notice.remove(), 12_000);
  list.append(notice);
}

/** Does it, and tells the visitor if it fails. */
export async function attempt(action: () => unknown): Promise<void> {
  try {
    await action();
  } catch (error) {
    notify(messageOf(error), "warning");
  }
}

export function onClick(id: string, action: () => unknown): void {
  byId(id).addEventListener("click", () => attempt(action));
}

/** Makes a row of buttons one stop for the Tab key, with the arrow keys moving along it. */
export function rove(row: HTMLElement, moved?: (to: HTMLElement) => void): void {
  const buttons = (): HTMLButtonElement[] => [...row.querySelectorAll("button")];
  const makeStop = (stop: EventTarget | null): void => {
    for (const button of buttons()) button.tabIndex = button === stop ? 0 : -1;
  };
  makeStop(buttons()[0]);
  row.addEventListener("focusin", ({ target }) => makeStop(target));
  row.addEventListener("keydown", (event) => {
    const all = buttons();
    const at = all.findIndex((button) => button === event.target);
    const index = { ArrowLeft: at - 1, ArrowRight: (at + 1) % all.length, Home: 0, End: -1 }[event.key];
    const next = index === undefined ? undefined : all.at(index);
    if (!next) return;
    event.preventDefault();
    next.focus();
    moved?.(next);
  });
}
