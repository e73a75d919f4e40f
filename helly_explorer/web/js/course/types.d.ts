// What Python sends to a lesson's page or to an exercise's widget (lessons/packing.py, lessons/course/pages.py).

import type { Place } from "../replay/stored.js";

/** A number in the text is a vertex. */
export type Verdict = { right: boolean; text: (string | number)[] };

export interface Form {
  kind: "vertices" | "set" | "edges" | "balls" | "numbers";
  labels: string[];
  /** How many vertices or numbers make an answer; 0 for any number. */
  size: number;
  /** What to say of an answer that has no verdict. */
  takes: string;
  /** The right answer, if it is a set. */
  members: number[];
  names: string[];
  /** If the picture follows the answer: the key that each of its scenes draws. */
  draws: string[];
  /** From an answer's numbers, joined by commas, to its place in `verdicts`. */
  keys: Record<string, number>;
  verdicts: Verdict[];
}

export type Exercise = { name: string; picture: string | null; form: Form };
export type Contents = { stem: string; title: string; exercises: string[] }[];

export interface Course {
  lessons: Contents;
  replays?: string[];
  pictures?: { replay: number; place: Partial<Place> }[];
  exercises?: Exercise[];
}

/** The last answer judged, or the first right one. `tries` counts up to that; `at` is a time. */
export type Attempt = { answer: number[]; written: string; right: boolean; tries: number; at: number };
/** The name for the hand-in, and the time when it was typed. */
export type Student = { name: string; at: number };
/** What the student's browser keeps. An attempt or a name from before `cleared` is void. */
export type Kept = { version: 1; cleared: number; attempts: Record<string, Attempt>; student?: Student };
