// web/assets.py writes this module, from the values that Python draws with.

import type { Look, Theme } from "./types.js";

export const THEMES: { light: Theme; dark: Theme };
export const SHAPES: Record<string, [number, number][]>;
export const EXTENTS: Record<string, number>;
export const PLAIN: Look;
export const UNIT: number;
export const RADIUS: number;
export const HEAD: [length: number, half: number];
export const OUTLINE: number;
export const REGION_OPACITY: number;
export const FAINT_OPACITY: number;
export const TAG_OPACITY: number;
export const FAINT_TAG_OPACITY: number;
export const NOTE: [fill: string, line: string, ink: string];
export const SIDES: [outX: number, outY: number, dx: number, dy: number][];
export const BOXES: Record<string, [font: number, height: number, padding: number]>;
export const INSIDE_ZOOM: number;
export const MAX_BYTES: number;
export const GLOSSARY: Record<string, [title: string, definition: string]>;
