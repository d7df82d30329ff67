// @ts-check
// Sets markup without parsing it again when only its values changed, which is what a step or a live board does.

const VALUE = /((?<==")[^"]*(?=")|(?<=>|^)[^<]+)/;
const ENTITIES = /** @type {Record<string, string>} */ ({ "&amp;": "&", "&lt;": "<", "&gt;": ">", "&quot;": '"' });

/** @typedef {{markup: string, tokens: string[], slots: (Attr | Text)[], nodes: ChildNode[]}} Piece */

/** @type {WeakMap<Element, Piece[]>} */
const shown = new WeakMap();

/** @param {Element} parent @param {string} markup */
export const setMarkup = (parent, markup) => setPieces(parent, [markup]);

/**
 * Every attribute must have its value in double quotes, and a piece of several must not be empty.
 * @param {Element} parent
 * @param {string[]} markups
 */
export function setPieces(parent, markups) {
  const pieces = shown.get(parent) ?? [];
  shown.set(parent, pieces);
  for (const piece of pieces.splice(markups.length)) for (const node of piece.nodes) node.remove();
  markups.forEach((markup, i) => {
    const old = pieces[i];
    if (old?.markup === markup) return;
    const tokens = markup.split(VALUE); // structure and values by turns
    if (old?.tokens.length === tokens.length && tokens.every((token, j) => j % 2 || token === old.tokens[j])) {
      for (let j = 1; j < tokens.length; j += 2) {
        if (tokens[j] !== old.tokens[j])
          old.slots[j >> 1].nodeValue = tokens[j].replace(/&\w+;/g, (name) => ENTITIES[name]);
      }
      Object.assign(old, { markup, tokens });
      return;
    }
    const holder = /** @type {Element} */ (parent.cloneNode(false));
    holder.innerHTML = markup;
    const nodes = [...holder.childNodes];
    pieces[i] = { markup, tokens, nodes, slots: nodes.flatMap(slotsOf) };
    if (old?.nodes.length) old.nodes[0].before(...nodes);
    else parent.append(...nodes);
    for (const node of old?.nodes ?? []) node.remove();
  });
}

/** The attributes and texts under a node, in the order of its markup. @param {Node} node @returns {(Attr | Text)[]} */
function slotsOf(node) {
  if (node instanceof Element) return [...node.attributes, ...[...node.childNodes].flatMap(slotsOf)];
  return [/** @type {Text} */ (node)];
}
