// @ts-check
// The shapes that the server sends, and what the typed modules use of the player.

/** @typedef {{kind: string, [field: string]: unknown}} Change wlcp/editor/changes.py lists the kinds. */
/** @typedef {[number, number]} Point */
/** @typedef {{id: string, text: string, name: string}} Payload */

/**
 * @typedef {object} SliderState
 * @property {string} label
 * @property {"linear" | "log" | "root" | "whole"} scale
 * @property {number} value
 * @property {[number, number]} ends
 * @property {[string, number][]} [marks]
 * @property {number} [safe] The track is shaded up to here.
 * @property {Change} [change] What the slider sends, with its value added.
 * @property {[number, number]} [cell] Or else the cell that it sets.
 */

/** @typedef {{label?: string, ends?: [number, number]}} SliderLook What a lesson fixes of a slider. */

/**
 * @typedef {object} ProgramState From wlcp/editor/program_controls.py.
 * @property {{head: string, label: string, parts: [string, number | null][]}[]} lines
 * @property {string} free
 * @property {number} rank
 * @property {string} how
 */

/**
 * @typedef {object} EditorState From wlcp/editor/text_controls.py.
 * @property {string} text
 * @property {string} wanted The reader that the user named.
 * @property {string} reader
 * @property {string[]} marks
 * @property {{words: string, line: number, before: string, marked: string}[]} faults
 * @property {boolean} isRead Wholly, or without the lines at fault.
 * @property {string[]} options
 * @property {{label: string, side: number | null, length: number | null}[]} arrays
 * @property {boolean} isGuessed
 */

/**
 * @typedef {object} Words From wlcp/ui/controls.py.
 * @property {string[]} parts
 * @property {string[]} more The settings that are folded away.
 * @property {[string, string][]} examples
 * @property {[string, string, string][]} rules
 * @property {number} largest
 * @property {number} largestFile
 * @property {Record<string, string>} meanings
 * @property {Record<string, string>} formats
 * @property {Record<string, string>} families
 */

/**
 * @typedef {object} ControlState From wlcp/editor/controls.py.
 * @property {{cells: string[][], full: Record<string, string>, startIsRefused: boolean}} grid
 * @property {ProgramState | null} program
 * @property {EditorState | null} editor
 * @property {string | null} example
 * @property {string} origin
 * @property {string[]} checks
 * @property {string} rule
 * @property {{name: string, names: string[], of: string}} direction
 * @property {Record<string, SliderState>} sliders
 * @property {Record<string, string>} fields
 * @property {string} note
 * @property {string} error
 */

/**
 * @typedef {object} PlayerState
 * @property {string} page
 * @property {string} view
 * @property {string} title For a part of My talk.
 * @property {Payload} payload
 * @property {{id: string, step: number, scenes: string[]}} cue
 * @property {{label: string, change: Change}[]} actions
 * @property {string[]} sliders
 * @property {string} banner What became of the last remedy or link.
 */

/**
 * @typedef {object} Page From wlcp/ui/channel.py.
 * @property {string} session
 * @property {string[]} received
 * @property {string} workspace
 * @property {string} live
 * @property {string[]} liveKinds The kinds of change that a live board can show.
 * @property {string} scenario As a scenario file.
 * @property {number[] | null} displaced The user's own start, while another stands in for it.
 * @property {string | null} pin
 * @property {Record<string, string>} options
 * @property {string | null} query
 * @property {boolean} canUndo
 * @property {boolean} canRedo
 * @property {ControlState} controls
 * @property {object | null} [progress] On the Lessons page.
 * @property {[string, number] | null} [place] The address of the open part, unless it is a talk's.
 * @property {{unstored: {stamp: string, text: string} | null, note: string, error: string}} talk
 * @property {PlayerState} [player]
 */

/** @typedef {{nodes: HTMLElement[], draw: (controls: ControlState) => void}} Part Of the controls. */

/** @typedef {{controls: ControlState, payload?: Payload, refusal?: string, isWhole?: boolean}} Preview */

/**
 * @template Data
 * @typedef {object} Component What Streamlit hands a module.
 * @property {HTMLElement} parentElement
 * @property {Data} data
 * @property {(name: string, value: unknown) => void} setStateValue
 */

/**
 * @typedef {object} Handle wlcp/figures/kit/scene.py says what each kind holds.
 * @property {"point" | "direction" | "slope" | "edge" | "weight" | "aim" | "level"} kind
 * @property {string} name
 * @property {string} label
 * @property {number[]} at
 * @property {[number, number][]} cells
 * @property {number[][]} [sides]
 * @property {number} [index]
 * @property {Change} [change]
 */

/** @typedef {import("../player/types.js").View} View */

/**
 * @typedef {object} Panel
 * @property {HTMLElement} frame
 * @property {View} view
 * @property {{handles: Handle[], label: string, space?: string, unit?: number}} scene
 * @property {{step: number}} player
 */

export {};
