// What Python sends to the page (web/page.py, widget/frames.py), and the commands that go back.
// A "local" vertex is a position in the drawing. Any other is a position in the graph.

/** A vertex in a sentence. It has a `look` only if the drawing leaves it out. */
export type Chip = { v: number; name: string; look?: Look };
/** Words that open the definition `GLOSSARY[term]`. */
export type Term = { term: string; text: string };
export type Rich = string | (string | Chip | Term)[];

export type Point = { x: number; y: number };
/** A vertex on the screen: its middle and its radius. */
export type Spot = Point & { r: number };
/** Left, top, width and height. */
export type Box = [number, number, number, number];
export type Theme = Record<string, string>;

export interface Look {
  fill: string;
  ink: string;
  shape: string;
  ring: string;
  width: number;
  dashed: boolean;
  scale: number;
  key: boolean;
  bands: string[];
  band: number;
  faint: boolean;
}

export type Stroke = { colour: string; width: number; arrow: boolean; dashed: boolean };

export interface Drawing {
  /** Drawings with the same `viewport` are edits of one graph, and keep the view. */
  viewport?: number | string;
  /** It changes when vertices are numbered anew. */
  epoch?: number;
  whole: boolean;
  box: Box;
  /** The graph's vertex for each local one. */
  vertices: number[];
  names: string[];
  inside: boolean[];
  costs: string[];
  costsInside: boolean;
  /** Whether all its texts show at once, and `box` has room for them. */
  small: boolean;
  points: [number, number][];
  radii: number[];
  edges: [number, number][];
  bends: Record<number, number>;
  muted: number[];
  headings: [number, number, string][];
  /** Whether the levels are rows, and not columns. */
  upright: boolean;
}

/** For each local vertex: the side that its text is on, the least zoom at which it shows, and its leader's length. */
export type Places = { sides: number[]; zooms: number[]; leaders: number[] };

export type Cell = [text: string, colour: string, faint: boolean];

/** See drawing/labels/boxes.py. */
export interface Tag {
  vertex: number;
  kind: "note" | "region" | "edge";
  cells: Cell[];
  reach: number;
  other: number;
  along: number;
  side: number;
  zoom: number;
  leader: number;
}

/** Each ring is x, y, x, y and so on. */
export type Region = { rings: number[][]; colour: string; dashed: boolean };
export type Movement = { kind: "spread" | "flow" | "travel"; values: number[] };

/** What a frame paints on a drawing. Its vertices are local. */
export interface Picture {
  looks: Look[];
  lookOf: number[];
  strokes: Stroke[];
  /** Without a bend, a link follows its edge. */
  links: [from: number, to: number, stroke: number, bend?: number][];
  /** A digit for each edge, or nothing: 1 for an arrowhead at its second vertex, 2 at its first, 3 at both. */
  heads: string;
  regions: Region[];
  namePlaces: Places;
  costPlaces: Places;
  tags: Tag[];
  /** Below this zoom, texts shrink with the drawing. */
  fullSizeZoom: number;
  closeup: Box | null;
  motion: Movement | null;
}

export type Action = { text: Rich; name: string; args: unknown[]; label: string };
export type Notice = { text: Rich; tone: string; actions: Action[]; entry?: Action | null };
export type Row = { cells: Rich[]; tone: string; hover: number | null; actions: Action[]; colour?: string };
export type Table = { caption: Rich; head: Rich[]; rows: Row[]; more: number; actions: Action[] };
/** `symbol` is our own SVG. A kind of text is shown by a `sample` instead. */
export type Key = { text: Rich; symbol?: string; sample?: [kind: string, text: string, colour: string] };

export interface Words {
  title: Rich;
  text: Rich;
  working: Rich[];
  notices: Notice[];
  /** The greatest value, low, high and r. */
  interval: [number, number, number, number | null] | null;
  inspector: Table | null;
  table: Table | null;
  line: number;
  legend: Key[];
  detail: { kind: "question" | "into" | "why"; part: number } | null;
  parts: number;
  opens: string[];
  /** For a watched function: the steps that Step over, Step into and Step out lead to. */
  jumps?: Record<"over" | "into" | "out", number | null> | null;
  /** Whether the graph can be arranged by levels. */
  levels: boolean;
}

/** What the page's owner adds to a scene. All but `index` may be left out. */
export interface State {
  index: number;
  reading?: string;
  /** Stops the playing, as at a question or a breakpoint. */
  halt?: boolean;
  /** Hides the chart's future. */
  predict?: boolean;
  byLevels?: boolean;
  /** The lines with a breakpoint, while breakpoints can be set. */
  stops?: number[] | null;
  selected?: number | null;
  caption?: string;
  badge?: { text: string; tone: string } | null;
  /** A `lasting` one cannot be dismissed. */
  message?: (Notice & { lasting?: boolean }) | null;
  /** Any but "run" rests the player. */
  view?: string;
  tool?: string;
  editing?: boolean;
  undo?: boolean;
  redo?: boolean;
}

export type Frame = Picture & Words & State;

/** What stays the same through a run. `points` are the chart's corners: a step, and a height from 0 to 1. */
export type Outline = {
  steps: number;
  code: Rich[];
  /** If `code` is a user's source, the number of each row in its file. */
  numbers?: number[] | null;
  points: [number, number][];
  phases: number[];
};

/** The arguments of each command that the page itself sends. An `Action` may name others. */
export interface Commands {
  step: [delta: number];
  seek: [index: number];
  phase: [direction: number];
  play: [];
  step_into: [];
  step_out: [];
  why: [];
  toggle_levels: [];
  set_narrow: [narrow: boolean];
  toggle_line: [line: number];
  hover: [row: number | null];
  more_rows: [];
  dismiss: [];
  set_view: [view: string];
  click: [v: number | null, shift: boolean];
  double_click: [v: number];
  undo: [];
  redo: [];
  move: [v: number, x: number, y: number];
  add_vertex: [x: number, y: number];
  add_edge: [u: number, v: number];
  pick_edge: [u: number, v: number];
  join: [shape: string];
  delete: [];
}

export type Act = <Name extends keyof Commands>(name: Name, ...args: Commands[Name]) => unknown;
/** Carries a command out. It may return a promise that resolves when the command's frame has come. */
export type Sink = (name: string, args: unknown[]) => unknown;
