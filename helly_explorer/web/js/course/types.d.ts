// What Python sends to a lesson's page or to an exercise's widget (lessons/packing.py, lessons/course/pages.py).

import type { Place } from "../replay/stored.js";

/** A number in the text is a vertex. */
export type Verdict = { right: boolean; text: (string | number)[] };

/** Vertices or numbers. A number that is not whole is text, such as "5/2". In the i-th of several sets, the vertex v
 * of a graph of n vertices is v + i·n. */
export type Answer = (number | string)[];

export interface Form {
  kind: "vertices" | "set" | "edges" | "balls" | "numbers";
  labels: string[];
  /** How many vertices or numbers make an answer; 0 for any number. */
  size: number;
  /** What to say of an answer that has no verdict. */
  takes: string;
  /** Whether its numbers need not be whole. */
  fractions: boolean;
  /** The right answer, if it is a set. */
  members: number[];
  names: string[];
  /** If the picture follows the answer: the key that each of its scenes draws. */
  draws: string[];
  /** From an answer's numbers, joined by commas, to its place in `verdicts`. A last * stands for any number. */
  keys: Record<string, number>;
  /** The picture has an overlay for each. Graded homework has none, and no `members` or `keys` either. */
  verdicts: Verdict[];
}

/** `first` is the place of a verdict that is drawn until the answer changes. */
export type Exercise = { name: string; picture: string | null; first: number | null; form: Form };
export type Contents = { stem: string; title: string; exercises: string[] }[];

export interface Course {
  lessons: Contents;
  /** Whether the page is in a SCORM package. */
  scorm: boolean;
  replays?: string[];
  pictures?: { replay: number; place: Partial<Place> }[];
  exercises?: Exercise[];
}

/** The last answer judged, or the first right one. `tries` counts up to that; `at` is a time. */
export type Attempt = { answer: Answer; written: string; right: boolean; tries: number; at: number };
/** The name for the hand-in, and the time when it was typed. */
export type Student = { name: string; at: number };
/** What the student's browser keeps. An attempt or a name from before `cleared` is void. */
export type Kept = { version: 1; cleared: number; attempts: Record<string, Attempt>; student?: Student };

/** Where a student's work is kept. `read` gives what was last written, or null. Either may throw. */
export interface Shelf<Work> {
  read(): unknown;
  write(work: Work): void;
}
