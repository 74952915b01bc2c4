// Describes elements as plain objects, and brings the page into line with them. Text only ever becomes a text node,
// so nothing from a file can become markup. Elements are reused in place, which keeps the focus where it is.

/** @typedef {Record<string, string | number | boolean | null | undefined | ((event: any) => void)>} Attributes */
/** @typedef {{tag: string, attributes: Attributes, children: Child[]}} Description */
/** @typedef {Description | string | false | null | undefined} Child Nothing still keeps its place among the others. */

const SVG = "http://www.w3.org/2000/svg";

/** @type {WeakMap<Node, Attributes>} */
const applied = new WeakMap();

/** @type {(tag: string, attributes?: Attributes, ...children: (Child | Child[])[]) => Description} */
export const element = (tag, attributes = {}, ...children) => ({ tag, attributes, children: children.flat() });

/** @type {(id: string) => HTMLElement} */
export const byId = id => /** @type {HTMLElement} */ (document.getElementById(id));

/** @type {(parent: Element, children: Child[]) => void} */
export function render(parent, children) {
  children.forEach((child, index) => {
    const old = parent.childNodes[index];
    const node = child && typeof child === "object" ? elementFor(parent, child, old) : textFor(child || "", old);
    if (!old) parent.append(node);
    else if (node !== old) old.replaceWith(node);
  });
  while (parent.childNodes.length > children.length) parent.lastChild?.remove();
}

/** @type {(text: string, old: Node | undefined) => Node} */
function textFor(text, old) {
  if (!(old instanceof Text)) return new Text(text);
  if (old.data !== text) old.data = text;
  return old;
}

/** @type {(parent: Element, description: Description, old: Node | undefined) => Element} */
function elementFor(parent, { tag, attributes, children }, old) {
  const node = old instanceof Element && old.localName === tag ? old
    : document.createElementNS(tag === "svg" ? SVG : parent.namespaceURI, tag);
  const before = applied.get(node) ?? {};

  // A list can take its value only once it has its options.
  render(node, children);
  for (const name of Object.keys({ ...before, ...attributes })) {
    const value = attributes[name];
    if (value === before[name]) continue;
    if (name.startsWith("on") || name === "checked") Reflect.set(node, name, value ?? null);
    else if (name === "value" && tag !== "progress") Reflect.set(node, name, value ?? "");
    else if (value === false || value === null || value === undefined) node.removeAttribute(name);
    else node.setAttribute(name, value === true ? "" : `${value}`);
  }
  applied.set(node, attributes);
  return node;
}
