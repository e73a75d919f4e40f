// Where the side panel is short of room, its table still shows whole rows.

/** A table keeps its head and so many rows, if the pseudocode can spare the room and keep so many lines. */
const LEAST_ROWS = 2;
const LEAST_LINES = 4;

/** Undoes `showWholeRows`. @param {HTMLElement[]} boxes */
export function releaseRows(...boxes) {
  for (const { style } of boxes) style.maxHeight = style.minHeight = "";
}

/**
 * @param {HTMLElement} story the box that scrolls, and holds the table
 * @param {HTMLElement} table a box that scrolls too
 * @param {HTMLElement | null} code the pseudocode's list, if it may be shortened
 */
export function showWholeRows(story, table, code) {
  const hidden = (/** @type {HTMLElement} */ box) => box.scrollHeight - box.clientHeight;
  const rows = [...table.querySelectorAll("tbody tr")];
  if (!rows.length || Math.max(hidden(story), hidden(table)) <= 1) return;
  const top = (/** @type {HTMLElement} */ box) => box.getBoundingClientRect().top - box.scrollTop;
  /** How tall the table is with each number of rows, from one. */
  const heights = rows.slice(0, 40).map((row) => Math.ceil(row.getBoundingClientRect().bottom - top(table)));
  const least = heights[Math.min(LEAST_ROWS, rows.length) - 1];
  table.style.minHeight = `${least}px`;
  const line = code?.querySelector("[aria-current=step]");
  if (code && line && hidden(story) > 1) {
    const height = Math.min(line.clientHeight, code.firstElementChild?.clientHeight || line.clientHeight);
    const lines = Math.max(LEAST_LINES, Math.floor((code.clientHeight - hidden(story)) / height - 0.5));
    code.style.maxHeight = `${(lines + 0.5) * height}px`;
  }
  const whole = (/** @type {number} */ room) => heights.findLast((height) => height <= room + 1) ?? 0;
  if (hidden(table) > 1 && table.clientHeight < heights[heights.length - 1])
    table.style.maxHeight = `${whole(table.clientHeight) || least}px`;
  // What is left of the table must be scrolled to, and the story ends above it or between two of its rows.
  const above = table.getBoundingClientRect().top - top(story);
  const seen = story.clientHeight - above;
  if (seen > 0 && seen < table.clientHeight - 1) story.style.maxHeight = `${above + whole(seen)}px`;
}
