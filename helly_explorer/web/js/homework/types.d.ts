// What Python puts in a page of homework (lessons/homework/pages.py), and what the page keeps.

import type { Answer, Student } from "../course/types.js";

/** Each variant is a packed `Exercise`. */
export type Question = { topic: string; title: string; variants: string[] };

export interface Homework {
  /** It names these very questions for this student, in the browser's store and in the hand-in. */
  id: string;
  title: string;
  /** Null on a page for the whole class, which picks each question's first variant at random. */
  student: string | null;
  graded: boolean;
  scorm: boolean;
  /** The name under which the hand-in is saved. */
  file: string;
  questions: Question[];
}

/** The answer that is handed in. In practice it is the first right one, or else the last that was checked. */
export type Attempt = { variant: number; answer: Answer; written: string; right: boolean };
/** One question: the variant on screen, what is in its boxes, and the time of the last change. */
export type Entry = { variant: number; texts: string[]; attempt: Attempt | null; at: number };
/** `seed` picks the first variants. An entry or a name from before `cleared` is void. */
export type Kept = { version: 1; seed: number; cleared: number; entries: Record<string, Entry>; student?: Student };
