// @ts-check
// Finds the formulas in plain text. Sentences, labels and lessons are all written in Unicode, with no markup.

/** @typedef {"variable" | "article" | "number" | "operator" | "open" | "close" | "comma" | "space" | "word"} Kind */
/** @typedef {{text: string, kind: Kind}} Token */
/** @typedef {{text: string, isFormula: boolean}} Stretch */

const SCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿⁱᵀᵏᵖ₀₁₂₃₄₅₆₇₈₉₊₋ᵢⱼ";
const TOKEN = new RegExp(
  `(?<number>\\d+(?:[.,]\\d+)*[${SCRIPTS}]*|∞)(?!-[A-Z])` +
    `|(?<letters>(?:\\d-|['’.](?=[a-z]))?\\p{L}(?:[\\p{L}${SCRIPTS}]|[_.'’](?=\\p{L}))*\\*?)` +
    `|(?<operator>[=<>≤≥≠≈+−×·/←→^‖√${SCRIPTS}])|(?<open>[([⌈])|(?<close>[)\\]⌉])|(?<comma>[,;])|(?<space> +)|.`,
  "gsu",
);
const SYMBOL = new RegExp(
  `^(?:[b-zBDMQWXY]|xy|dy|tw|[MXD]M?[Dhxz]|XM|[AQac]z)\\*?$|^[pqdg]_[vwxy]|^[A-Za-z]{0,3}[Α-ωµ${SCRIPTS}]`,
  "u",
);
const FUNCTION = /^(?:min|max|ln|log|exp|diag|cone)$/;
const BINARY = /[=<>≤≥≠≈+−×·/←→]/;

/** @type {Map<string, Stretch[]>} */
const known = new Map();

/** The text as words and formulas by turns. @param {string} text @returns {Stretch[]} */
export function stretchesOf(text) {
  const found = known.get(text) ?? merged(pieces(tokensOf(text)), text);
  if (known.size > 3000) known.clear();
  known.set(text, found);
  return found;
}

/** @param {string} text @returns {Token[]} */
function tokensOf(text) {
  const tokens = [...text.matchAll(TOKEN)].map((match) => ({ text: match[0], kind: kindOf(match, text) }));
  // A bracket belongs to a formula only if its partner does, with no word between them.
  /** @type {Token[]} */
  const opened = [];
  for (const token of [...tokens, /** @type {Token} */ ({ kind: "word" })]) {
    if (token.kind === "open") opened.push(token);
    else if (token.kind === "close" && !opened.pop()) token.kind = "word";
    else if (token.kind === "word") for (const stray of opened.splice(0)) stray.kind = "word";
  }
  return tokens;
}

/** @param {RegExpExecArray} match @param {string} text @returns {Kind} */
function kindOf(match, text) {
  const kind = Object.entries(match.groups ?? {}).find(([, part]) => part !== undefined)?.[0] ?? "word";
  if (kind !== "letters") return /** @type {Kind} */ (kind);
  const isApplied = text[match.index + match[0].length] === "(" || match[0] === "ln";
  if (SYMBOL.test(match[0]) || (FUNCTION.test(match[0]) && isApplied)) return "variable";
  return match[0].length === 1 ? "article" : "word"; // such as a or A, which can be either
}

/** Cuts the tokens wherever no formula could go on. @param {Token[]} tokens */
function pieces(tokens) {
  /** @type {Token[][]} */
  const found = [[]];
  let depth = 0;
  tokens.forEach((token, i) => {
    depth += Number(token.kind === "open") - Number(token.kind === "close");
    const neighbours = [tokens[i - 1], tokens[i + 1]];
    const joins =
      neighbours.every((each) => each && !["word", "comma"].includes(each.kind)) &&
      neighbours.some((each) => each.kind === "operator" && BINARY.test(each.text)) &&
      !(neighbours[1].text === "−" && tokens[i + 2]?.kind === "number" && neighbours[0].kind !== "operator");
    const isCut = token.kind === "word" || (!depth && (token.kind === "comma" || (token.kind === "space" && !joins)));
    if (isCut) found.push([token], []);
    else found.at(-1)?.push(token);
  });
  return found.filter((piece) => piece.length);
}

/** @param {Token[]} piece @param {string} whole */
function isFormula(piece, whole) {
  const has = (/** @type {Kind} */ kind) => piece.some((token) => token.kind === kind);
  if (has("variable") || (has("article") && (piece.length > 1 || piece[0].text === whole))) return true;
  const isPower = piece.some(({ text }) => SCRIPTS.includes(text.slice(-1)));
  return has("number") && (has("operator") || has("comma") || isPower);
}

/** @param {Token[][]} parts @param {string} whole */
function merged(parts, whole) {
  /** @type {Stretch[]} */
  const stretches = [];
  for (const piece of parts) {
    const stretch = { text: piece.map(({ text }) => text).join(""), isFormula: isFormula(piece, whole) };
    const last = stretches.at(-1);
    if (last && !last.isFormula && !stretch.isFormula) last.text += stretch.text;
    else stretches.push(stretch);
  }
  return stretches;
}

/** @typedef {{text: string, role: "plain" | "upright" | "lowered" | "unseen", root: number}} Run */

const PART =
  /(?<root>√)|(?<upright>min|max|ln|log|exp|diag|cone)|_(?<lowered>[a-z]+)|(?<open>\()|(?<close>\))|\d[\d.]*|./gsu;

/**
 * A formula in runs of one style. `root` counts the roots from 1 for what lies under a roof, and is else 0.
 * The brackets after a root sign stay in the text, for those who copy or hear it, but are unseen.
 * @param {string} formula
 */
export function runsOf(formula) {
  /** @type {Run[]} */
  const runs = [];
  let [count, root, depth, isBegun] = [0, 0, 0, false];
  for (const { 0: part, groups = {} } of formula.matchAll(PART)) {
    const isScript = groups.lowered || SCRIPTS.includes(part);
    if (root && isBegun && !depth && !isScript) root = 0;
    const before = depth;
    if (root) depth += Number(Boolean(groups.open)) - Number(Boolean(groups.close));
    const isUnseen = root > 0 && Math.min(before, depth) === 0 && before !== depth;
    const role = isUnseen ? "unseen" : groups.upright ? "upright" : groups.lowered ? "lowered" : "plain";
    const last = runs.at(-1);
    if (last?.role === role && last.root === root) last.text += part;
    else runs.push({ text: groups.lowered ?? part, role, root });
    isBegun = true;
    if (isUnseen && !depth) root = 0;
    if (groups.root && !root) [root, isBegun] = [++count, false];
  }
  return runs;
}
