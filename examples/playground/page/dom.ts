// Finding and making elements. Text only ever goes into text nodes.

export function find<T extends HTMLElement>(id: string, type: new () => T): T {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new Error(`the page has no ${type.name} #${id}`);
  return found;
}

export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...children);
  return element;
}

/** Unlike `disabled`, this lets a button keep the keyboard's focus. */
export function setAvailable(button: HTMLButtonElement, isAvailable: boolean): void {
  button.setAttribute("aria-disabled", String(!isAvailable));
}

export function onPress(button: HTMLButtonElement, action: () => void): void {
  button.addEventListener("click", (): void => {
    if (button.getAttribute("aria-disabled") !== "true") action();
  });
}
