/** Building and finding elements. Strings only ever become text nodes and attribute values. */

type Child = Node | string | false | null | undefined;
type Attributes = Record<string, string | number | boolean | undefined>;

function present(children: Child[]): (Node | string)[] {
  return children.filter(child => child !== false && child != null);
}

function furnish<E extends Element>(element: E, attributes: Attributes, children: Child[]): E {
  for (const [name, value] of Object.entries(attributes))
    if (value !== undefined && value !== false) element.setAttribute(name, value === true ? "" : String(value));
  element.append(...present(children));
  return element;
}

export function html<K extends keyof HTMLElementTagNameMap>(tag: K, attributes: Attributes = {}, ...children: Child[]) {
  return furnish(document.createElement(tag), attributes, children);
}

export function svg<K extends keyof SVGElementTagNameMap>(tag: K, attributes: Attributes = {}, ...children: Child[]) {
  return furnish(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

export function button(label: string, act: () => void, attributes: Attributes = {}): HTMLButtonElement {
  const element = html("button", {type: "button", ...attributes}, label);
  element.addEventListener("click", act);
  return element;
}

export function hint(text: string): HTMLElement {
  return html("p", {class: "hint"}, text);
}

export function byId<E extends Element>(id: string, type: new () => E): E {
  const element = document.getElementById(id);
  if (!(element instanceof type)) throw new Error(`The page has no ${type.name} #${id}.`);
  return element;
}

export function part(id: string): HTMLElement {
  return byId(id, HTMLElement);
}

/** Replaces the children. The focus stays on the control with the same `data-key`, or else on the parent. */
export function fill(parent: HTMLElement, ...children: Child[]): void {
  const focused = parent.contains(document.activeElement) ? document.activeElement : null;
  parent.replaceChildren(...present(children));
  if (!focused || focused === parent) return;
  const key = focused.getAttribute("data-key") ?? "";
  (parent.querySelector<HTMLElement>(`[data-key="${CSS.escape(key)}"]`) ?? parent).focus({preventScroll: true});
}

const ARROWS: Record<string, [number, number]> =
  {ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1]};

export function onArrow(element: GlobalEventHandlers, move: (dx: number, dy: number, event: KeyboardEvent) => void) {
  element.addEventListener("keydown", event => {
    const step = ARROWS[event.key];
    if (!step || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    move(...step, event);
  });
}

export function onDrag(element: HTMLElement | SVGElement, move: (event: PointerEvent) => void): void {
  const target: GlobalEventHandlers = element;
  target.addEventListener("pointerdown", event => {
    if (event.button === 0) element.setPointerCapture(event.pointerId);
  });
  target.addEventListener("pointermove", event => {
    if (element.hasPointerCapture(event.pointerId)) move(event);
  });
}
