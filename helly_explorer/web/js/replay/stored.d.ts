// What web/replay/ stores. An `Entry` is a number in the pool. Vertices are positions in the graph.

import type { Chip, Key, Look, Outline, Picture, Rich, Stroke, Table, Words } from "../types.js";

export type Entry = number;
export type Role = Partial<Look>;

export interface Screen {
  /** `Words` without the legend. */
  words: Entry;
  /** A `Drawing` and a `Painted`, at the stored positions, and perhaps by levels in columns and in rows. */
  views: [Entry, Entry][];
  /** What shows while a row is pointed at. */
  rows?: Record<number, Screen>;
}

/** `pathKeys` are the places in the legend of the strokes that are no arrows. */
export type Painted = Picture & { legend: Key[]; pathKeys: number[] };
export type Shown = Painted & Words;

/** What is laid over a screen: the inspector of one vertex, or why an answer is wrong. */
export interface Overlay {
  inspector: Table | null;
  legend: Key[];
  marks: [number[], Role][];
  paths: [[number, number][], Stroke][];
}

/** `why` is the `Overlay` that draws why the answer is wrong. */
export type Verdict = { right: boolean; text: Rich; why: Entry | null };

/** Its entries are verdicts. `each` has one for each vertex. */
export type Question = { topic: string; advice: string; screen: Screen } & (
  | { kind: "vertex"; each: Entry[]; none: Entry }
  | { kind: "set"; asked: number[]; right: number[]; chosen: Screen; each: Entry[]; praise: Entry }
  | { kind: "number"; known: [fraction: string, Entry][]; otherwise: Entry }
);

export interface Step {
  screen: Screen;
  phase: number;
  reading: string;
  playTo?: number | null;
  into?: Screen[];
  why?: Screen[];
  /** A list with the entry of each vertex's `Overlay`. */
  inspect?: Entry;
  /** Asked before the step is shown. */
  ask?: Question;
}

export type Run = { outline: Outline; question: Screen[]; steps: Step[] };

export interface Balls {
  screen: Screen;
  /** By centre and radius. An outline is a region's rings; there is one for each padding, unless it is illegible. */
  around: { members: number[]; outlines: (Entry | null)[] }[][];
  chips: Chip[];
  /** The keys are for an outline and for a band. */
  colours: { colour: string; role: Role; keys: Key[] }[];
  common: { role: Role; keys: Key[] };
}

export interface Root {
  title?: string;
  caption: string;
  /** The recorded run, and then perhaps one from each vertex. */
  runs: Entry[];
  balls: Entry | null;
  witness?: Screen | null;
  badge?: { text: string; tone: string } | null;
  picked: Role;
  /** Each is an `Overlay` that the replay's owner may lay on. */
  overlays?: Entry[];
  /** Says what a large replay leaves out. */
  dropped?: string;
}

export type Ball = [centre: number, radius: number];

/** All that a link can say. */
export interface Place {
  index: number;
  detail: "question" | "into" | "why" | null;
  part: number;
  levels: boolean;
  view: "run" | "balls" | "witness";
  balls: Ball[];
  start: number | null;
  selected: number | null;
  predict: boolean;
}
