// Text over the canvas: the notes beside vertices and, from afar, as many names as can be read.

const MOST_NAMES = 120;

function writeOver(pen, canvas) {
  const { frame, cy } = canvas;
  const taken = [];
  const claim = (left, top, width, height) => {
    const free = taken.every(([x, y, w, h]) => left >= x + w || x >= left + width || top >= y + h || y >= top + height);
    const within = left >= 0 && top >= 0 && left + width <= cy.width() && top + height <= cy.height();
    return free && within && taken.push([left, top, width, height]);
  };
  Object.assign(pen, { textAlign: "center", textBaseline: "middle", lineJoin: "round" });
  pen.setLineDash([]);

  // From afar a note is much larger than a vertex, so only a few that stand apart are drawn.
  const afar = cy.zoom() < LEGIBLE_ZOOM.inside;
  const notes = afar && frame.notes.length > 12 ? [] : frame.notes.map(([v, text]) => [canvas.spot(v), text]);
  const alone = (spot) => notes.every(([other]) => other === spot || Math.hypot(other.x - spot.x, other.y - spot.y) > 32);
  for (const [spot, text] of notes) if (!afar || alone(spot)) taken.push(writeNote(pen, canvas, spot, text));
  if (!canvas.distance.named) writeNames(pen, canvas, claim);
}

/** Returns the box that it covers. */
function writeNote(pen, { cy, theme }, { x, y, r }, text) {
  const scale = Math.max(cy.zoom(), 0.82);
  pen.font = `bold ${11 * scale}px ${FONT}`;
  const height = 15 * scale;
  const width = Math.max(height, pen.measureText(text).width + 7 * scale);
  const box = [x + 0.45 * r, y - 0.75 * r - 4 * scale - height / 2, width, height];
  pen.fillStyle = theme.ink;
  pen.beginPath();
  pen.roundRect(...box, height / 2);
  pen.fill();
  pen.fillStyle = theme.paper;
  pen.fillText(text, box[0] + width / 2, box[1] + height / 2 + 0.5);
  return box;
}

/** Marked vertices first. Plain ones are named only if few are in view, and their names are more than numbers. */
function writeNames(pen, canvas, claim) {
  const { frame, drawing, theme } = canvas;
  const rank = (v) => {
    const look = frame.looks[frame.lookOf[v]];
    return look.key ? 2 : Number(look.shape !== "circle");
  };
  const shown = drawing.names.map((_, v) => v).filter((v) => canvas.shows(v));
  const all = shown.length <= MOST_NAMES && drawing.inside.includes(false);
  const marked = shown.filter(rank);
  const chosen = all ? shown : marked.length <= 12 ? marked : marked.filter((v) => rank(v) > 1).slice(0, MOST_NAMES);
  for (const v of chosen.filter((v) => rank(v) > 1)) {
    const { x, y, r } = canvas.spot(v);
    claim(x - r, y - r, 2 * r, 2 * r);
  }
  Object.assign(pen, { strokeStyle: theme.paper, lineWidth: 3 });
  for (const v of chosen.sort((a, b) => rank(b) - rank(a))) {
    pen.font = `${rank(v) ? "bold 11px" : "10px"} ${FONT}`;
    const [{ x, y, r }, name] = [canvas.spot(v), drawing.names[v]];
    const width = pen.measureText(name).width + 4;
    const places = [[x, y + r + 7], [x, y - r - 7], ...(rank(v) ? [-1, 1].map((side) => [x + side * (r + 1 + width / 2), y]) : [])];
    const place = places.find(([middle, level]) => claim(middle - width / 2, level - 6, width, 12));
    if (!place) continue;
    pen.fillStyle = rank(v) ? theme.ink : theme.muted;
    pen.strokeText(name, ...place);
    pen.fillText(name, ...place);
  }
}
