// Small helpers for building the player's own elements.

export function element(tag, attributes = {}, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") node[name] = value;
    else if (value !== false) node.setAttribute(name, value === true ? "" : value);
  }
  node.append(...children);
  return node;
}

export const button = (label, onclick, attributes = {}) =>
  element("button", { type: "button", onclick, ...attributes }, label);

export function download(blob, name) {
  const link = element("a", { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** Like setting innerHTML, but what is unchanged stays: laying text out again is most of the cost of a step. */
export function setMarkup(node, markup) {
  const wanted = node.cloneNode(false);
  wanted.innerHTML = markup;
  matchChildren(node, wanted);
}

function matchChildren(node, wanted) {
  const [olds, news] = [[...node.childNodes], [...wanted.childNodes]];
  olds.slice(news.length).forEach((old) => old.remove());
  news.forEach((child, i) => {
    const old = olds[i];
    if (!old) node.append(child);
    else if (old.nodeName !== child.nodeName) old.replaceWith(child);
    else if (!old.isEqualNode(child)) match(old, child);
  });
}

function match(node, wanted) {
  if (node.nodeType === Node.TEXT_NODE) return void (node.data = wanted.data);
  for (const name of node.getAttributeNames()) if (!wanted.hasAttribute(name)) node.removeAttribute(name);
  for (const { name, value } of wanted.attributes) if (node.getAttribute(name) !== value) node.setAttribute(name, value);
  matchChildren(node, wanted);
}
