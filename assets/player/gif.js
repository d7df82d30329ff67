// @ts-check
// Pictures to an animated GIF. Each frame holds only the pixels that changed, which keeps the file small.

const UNCHANGED = 255; // the palette's transparent entry
const [CLEAR, END, MAX_CODES] = [256, 257, 4096];

/** @param {number} value */
const word = (value) => [value & 255, value >> 8];
/** @param {string} text */
const ascii = (text) => [...text].map((letter) => letter.charCodeAt(0));
/** @param {ImageData} picture */
const pixelsOf = (picture) => new Uint32Array(picture.data.buffer);
/** @param {number} pixel */
const channels = (pixel) => [pixel & 255, (pixel >> 8) & 255, (pixel >> 16) & 255];
/** @param {number[]} one @param {number[]} other */
const distance = (one, other) => (one[0] - other[0]) ** 2 + (one[1] - other[1]) ** 2 + (one[2] - other[2]) ** 2;

export class Gif {
  /** @param {ImageData[]} samples frames that between them have every colour */
  constructor(samples) {
    const { width, height } = samples[0];
    this.size = [...word(width), ...word(height)];
    this.palette = paletteOf(samples);
    /** @type {Map<number, number>} */
    this.entries = new Map();
    this.shown = new Uint32Array(width * height);
    const colours = Array.from({ length: 256 }, (_, i) => this.palette[i] ?? [0, 0, 0]).flat();
    const forEver = [0x21, 0xff, 11, ...ascii("NETSCAPE2.0"), 3, 1, 0, 0, 0];
    this.parts = [Uint8Array.from([...ascii("GIF89a"), ...this.size, 0xf7, 0, 0, ...colours, ...forEver])];
  }

  /** @param {ImageData} picture @param {number} milliseconds */
  add(picture, milliseconds) {
    const pixels = pixelsOf(picture);
    const indices = new Uint8Array(pixels.length);
    for (let i = 0; i < pixels.length; i++)
      indices[i] = pixels[i] === this.shown[i] ? UNCHANGED : this.entryOf(pixels[i]);
    this.shown = pixels;
    const control = [0x21, 0xf9, 4, 0b101, ...word(Math.round(milliseconds / 10)), UNCHANGED, 0];
    const bytes = [...control, 0x2c, 0, 0, 0, 0, ...this.size, 0, 8];
    const data = compressed(indices);
    for (let at = 0; at < data.length; at += 255)
      bytes.push(Math.min(255, data.length - at), ...data.slice(at, at + 255));
    this.parts.push(Uint8Array.from([...bytes, 0]));
  }

  /** @param {number} pixel */
  entryOf(pixel) {
    let entry = this.entries.get(pixel);
    if (entry === undefined) {
      const distances = this.palette.map((colour) => distance(colour, channels(pixel)));
      entry = distances.indexOf(Math.min(...distances));
      this.entries.set(pixel, entry);
    }
    return entry;
  }

  blob() {
    return new Blob([...this.parts, Uint8Array.of(0x3b)], { type: "image/gif" });
  }
}

/** The commonest colours, without those that look like a commoner one. @param {ImageData[]} samples */
function paletteOf(samples) {
  /** @type {Map<number, number>} */
  const counts = new Map();
  for (const sample of samples) for (const pixel of pixelsOf(sample)) counts.set(pixel, (counts.get(pixel) ?? 0) + 1);
  /** @type {number[][]} */
  const palette = [];
  for (const [pixel] of [...counts].sort((one, other) => other[1] - one[1])) {
    const colour = channels(pixel);
    if (palette.length < UNCHANGED && palette.every((taken) => distance(taken, colour) > 100)) palette.push(colour);
  }
  return palette;
}

/** LZW, as GIF packs it. @param {Uint8Array} indices */
function compressed(indices) {
  /** @type {number[]} */
  const bytes = [];
  const codes = new Uint16Array(MAX_CODES << 8); // by a known string's code and the index after it
  let [next, width, held, bits] = [END + 1, 9, 0, 0];
  const put = (/** @type {number} */ code) => {
    held |= code << bits;
    for (bits += width; bits >= 8; bits -= 8, held >>= 8) bytes.push(held & 255);
  };
  put(CLEAR);
  let known = indices[0];
  for (let i = 1; i < indices.length; i++) {
    const longer = (known << 8) | indices[i];
    if (codes[longer]) {
      known = codes[longer];
      continue;
    }
    put(known);
    known = indices[i];
    if (next === MAX_CODES) {
      put(CLEAR);
      codes.fill(0);
      [next, width] = [END + 1, 9];
    } else {
      if (next === 1 << width) width++;
      codes[longer] = next++;
    }
  }
  put(known);
  if (next === 1 << width && width < 12) width++;
  put(END);
  return bits ? [...bytes, held & 255] : bytes;
}
