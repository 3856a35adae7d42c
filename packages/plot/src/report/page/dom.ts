// Small helpers for the page's elements. Users' text reaches the page only as text nodes.

export function byId<T extends HTMLElement = HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  element.className = className;
  element.append(...children);
  return element;
}

/** Calls `act` with the number in the attribute `data-<name>`, whenever an element that has one is clicked. */
export function onClickOf(name: string, act: (value: number, element: HTMLElement) => void): void {
  document.addEventListener('click', ({ target }) => {
    const element = (target as Element).closest<HTMLElement>(`[data-${name}]`);
    if (element) act(Number(element.dataset[name]), element);
  });
}
