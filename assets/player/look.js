// A look is the theme and the scale of type and lines: on screen, in the hall, or on a slide.

export function makeLook(theme, { dark = false, scale = 1 } = {}) {
  const colour = (light) => (dark && theme.dark[light]) || light;
  return { dark, scale, colour, fontSize: theme.fontSize * scale, smallSize: theme.smallSize * scale, roles: theme.roles };
}

const SCALED = new Set(["size", "width", "l", "r", "t", "b", "standoff", "ticklen", "thickness"]);

/** A copy of a Plotly figure in this look. Plotly writes into what it is given, so it always gets a copy. */
export function dressed(node, look, key = "") {
  if (typeof node === "string") return look.colour(node);
  if (typeof node === "number") return SCALED.has(key) ? node * look.scale : node;
  if (Array.isArray(node)) return node.map((child) => dressed(child, look));
  if (node === null || typeof node !== "object" || ArrayBuffer.isView(node)) return node;
  return Object.fromEntries(Object.entries(node).map(([name, child]) => [name, dressed(child, look, name)]));
}

export function isDark(cssColour) {
  const canvas = document.createElement("canvas").getContext("2d");
  canvas.fillStyle = cssColour;
  const [red, green, blue] = [1, 3, 5].map((at) => parseInt(canvas.fillStyle.slice(at, at + 2), 16));
  return red + green + blue < 384;
}
