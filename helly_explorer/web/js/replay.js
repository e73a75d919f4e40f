// The stand-alone replay: shows the frames that replay.py stored.

const byId = (id) => document.getElementById(id);
const { fields, frames, outline, inks, pool } = JSON.parse(byId("run").textContent);
const root = document.querySelector(".helly-explorer");
const surface = root.querySelector(".hx-surface");
const phaseAt = (i) => pool[frames[i][fields.indexOf("phase")]];
let index = 0;
let backdrop = null;
let box = null;

function look(next) {
  surface.setAttribute("viewBox", (box = next).join(" "));
}

function fit() {
  const [left, top, width, height] = backdrop.box;
  const [wide, tall] = [Math.max(width, 480), Math.max(height, 360)];
  look([left - (wide - width) / 2, top - (tall - height) / 2, wide, tall]);
}

function seek(to) {
  index = Math.max(0, Math.min(frames.length - 1, to));
  const frame = Object.fromEntries(fields.map((name, i) => [name, pool[frames[index][i]]]));
  // The markup here is our own SVG, with its text escaped by svg.py.
  if (frame.backdrop !== backdrop) {
    backdrop = frame.backdrop;
    for (const part of ["edges", "slots", "names"]) byId(part).innerHTML = backdrop[part];
    fit();
  }
  for (const part of ["links", "notes"]) byId(part).innerHTML = frame[part];
  const [slots, names] = [byId("slots").children, byId("names").children];
  frame.looks.forEach((number, v) => {
    if (slots[v].getAttribute("href") === `#look${number}`) return;
    slots[v].setAttribute("href", `#look${number}`);
    if (backdrop.inside[v]) names[v].setAttribute("fill", inks[number]);
  });
  panels.show(frame, outline.code);
  player.show({ index, reading: frame.reading });
}

function phase(way) {
  let to = Math.max(0, Math.min(frames.length - 1, index + way));
  while (to > 0 && to < frames.length - 1 && phaseAt(to) === phaseAt(to - 1)) to += way;
  seek(to);
}

const panels = new Panels();
const player = new Player({ seek, phase, step: (delta) => seek(index + delta) });
root.append(player.element, panels.side, panels.legend);
player.setOutline(outline);
document.addEventListener("keydown", (event) => player.press(event));
player.element.addEventListener("click", (event) => event.detail && event.target.closest("button")?.blur());

surface.addEventListener("wheel", (event) => {
  event.preventDefault();
  const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(surface.getScreenCTM().inverse());
  const factor = Math.exp(Math.sign(event.deltaY) * 0.12);
  look([x + (box[0] - x) * factor, y + (box[1] - y) * factor, box[2] * factor, box[3] * factor]);
});
surface.addEventListener("pointermove", ({ buttons, movementX, movementY }) => {
  const scale = surface.getScreenCTM().a;
  if (buttons === 1) look([box[0] - movementX / scale, box[1] - movementY / scale, box[2], box[3]]);
});
surface.addEventListener("dblclick", fit);

for (const [query, apply] of [
  ["(prefers-color-scheme: dark)", (dark) => (document.body.dataset.jpThemeLight = !dark)],
  ["(max-width: 680px)", (narrow) => root.classList.toggle("hx-narrow", narrow)],
]) {
  const media = matchMedia(query);
  media.addEventListener("change", () => apply(media.matches));
  apply(media.matches);
}
seek(0);
