// @ts-check
// The shapes that the player's typed modules share. wlcp/figures/kit/scene.py has the server's half of each.

/** @typedef {[number, number]} Point */
/** @typedef {{left: number, top: number, width: number, height: number}} Box */
/** @typedef {{xaxis: number[], yaxis: number[]}} Ranges */
/** @typedef {{type: string, range: number[], visible: boolean, title: {text: string}}} Axis */

/**
 * @typedef {object} Layout
 * @property {Axis} xaxis
 * @property {Axis & {scaleanchor?: string}} yaxis
 * @property {{l: number, r: number, t: number, b: number}} margin
 * @property {Ranges} [meta] What must be in view, where that is less than the ranges.
 */

/**
 * @typedef {object} Scene
 * @property {string} title
 * @property {string} label
 * @property {{data: import("./ground.js").Trace[], layout: Layout}} figure
 * @property {{kind: string, x: unknown, y: unknown, sticky?: boolean}[]} marks
 * @property {{share: number}} [lens]
 * @property {object} [orbit]
 */

/**
 * @typedef {object} View
 * @property {Box} box
 * @property {Box} [lensBox]
 * @property {Ranges} ranges
 * @property {(x: number, y: number) => Point} project
 * @property {(left: number, top: number) => Point} locate
 */

/**
 * @typedef {object} Look
 * @property {number} scale
 * @property {number} fontSize
 * @property {number} smallSize
 * @property {(light: string) => string} colour
 * @property {Record<string, string>} roles
 */

/** @typedef {{kind: string, lead?: boolean, [field: string]: unknown}} Block */

/**
 * @typedef {object} Board
 * @property {string} headline
 * @property {string} notice
 * @property {string} caption
 * @property {number} steps
 * @property {unknown} position
 * @property {unknown} phase
 * @property {Block[]} side
 * @property {Block[]} top
 * @property {Record<string, Block[]>} sheets
 * @property {Record<string, string>} symbols
 * @property {{title: string, claim: string, notation: string}} [page]
 * @property {object} theme
 */

/** @typedef {{name: string, choice: string | null, state: object, node: HTMLElement, enlarger: HTMLElement}} Panel */

/** @typedef {[number, boolean]} SlideKey The index of a part, and whether its answer is revealed. */

/**
 * @typedef {object} Slide From wlcp/talks/slides.py. Its words are HTML.
 * @property {string} id
 * @property {number} part Counting from 1.
 * @property {number} parts
 * @property {string} title
 * @property {string} line
 * @property {number} step At which its link opens.
 * @property {{step: number | "end", proofLine: number, line: string | null}[]} stops Those that it names.
 * @property {string} panel
 * @property {{ask: string, choices: {say: string, isRight: boolean}[], feedback: string} | null} question
 * @property {boolean} isRevealed
 * @property {boolean} [isChanged] Whether the figure no longer shows the part's own scenario.
 * @property {SlideKey | null} previous
 * @property {SlideKey | null} next
 */

/** @typedef {{step: number, panel: string, show: string}} Standing How the player stands. */

/**
 * @typedef {object} Host What stands behind the player: the app, or a file.
 * @property {boolean} [dark]
 * @property {number} [step]
 * @property {string[]} [scenes]
 * @property {string | null} [query]
 * @property {boolean} [showsProblem]
 * @property {boolean} [hidesProblem]
 * @property {Slide} [slide]
 * @property {(key: SlideKey) => Promise<unknown>} [turnTo] Resolves once that slide is shown.
 * @property {(standing: Standing) => Promise<string>} [addToTalk] Resolves to what became of it.
 * @property {(...changes: object[]) => void} [send]
 */

/**
 * @typedef {object} Player What its parts use of player.js.
 * @property {HTMLElement} root
 * @property {Board} board
 * @property {number} step
 * @property {number} place The step that it keeps for the next board.
 * @property {boolean} isLive
 * @property {boolean} [isHeld]
 * @property {Map<string, Panel>} panels
 * @property {Host} host
 * @property {(way: number) => void} advance
 * @property {(step: number) => void} goTo
 * @property {(step: number) => void} show
 * @property {() => boolean} closeMenus
 * @property {() => void} speak
 * @property {() => void} restyle
 * @property {() => void} drawText
 * @property {(change: {kind: string}) => void} emit
 * @property {import("./claims.js").Reader} reader
 * @property {import("./present.js").Present} present
 * @property {import("./talk.js").Talk} talk
 */

export {};
