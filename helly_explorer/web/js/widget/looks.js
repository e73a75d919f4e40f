// Looks and strokes as classes of cytoscape's style sheet, each added when it is first needed.

const FONT = "system-ui, Helvetica, Arial, sans-serif";

class Looks {
  /** Without `named`, cytoscape neither draws names nor measures them. */
  constructor(cy, theme, { named, pixel }) {
    Object.assign(this, { cy, theme, labelled: named, pixel, names: new Map() });
    const node = { label: named ? "data(label)" : "", "font-family": FONT };
    const width = Math.max(1.5, 0.8 * pixel);
    const edge = { "curve-style": "haystack", "haystack-radius": 0, width, "line-color": theme.edge };
    cy.style().resetToDefault().selector("node").style(node).selector("edge").style(edge).update();
  }

  colour(name) {
    return this.theme[name] ?? name;
  }

  named(selector, style) {
    const key = JSON.stringify(style);
    if (!this.names.has(key)) {
      this.names.set(key, `look${this.names.size}`);
      this.cy.style().selector(`${selector}.${this.names.get(key)}`).style(style);
    }
    return this.names.get(key);
  }

  /** Colours have a class apart from the form: most steps change only them, which moves no edge. */
  vertex(look, radius, inside) {
    const colours = { "background-color": this.colour(look.fill), color: this.colour(inside ? look.ink : "ink") };
    return [this.named("node", colours), this.named("node", this.form(look, radius, inside))];
  }

  form(look, radius, inside) {
    const size = 2 * radius;
    const style = {
      width: size,
      height: size,
      shape: look.shape in SHAPES ? "polygon" : "ellipse",
      "border-color": this.colour(look.ring),
      "border-width": Math.max(look.width, 0.25 * look.width * this.pixel),
      "border-style": look.dashed ? "dashed" : "solid",
      "z-index": look.key ? 2 : 1,
    };
    const add = (prefix, values) => Object.entries(values).forEach(([name, value]) => (style[`${prefix}-${name}`] = value));
    if (look.shape in SHAPES) style["shape-polygon-points"] = SHAPES[look.shape].flat().join(" ");
    if (look.halo) add("underlay", { color: look.halo, opacity: HALO_OPACITY, padding: (size / 2) * (HALO - 1), shape: "ellipse" });
    look.pie.forEach((colour, i) => add(`pie-${i + 1}-background`, { color: this.colour(colour), size: 100 / look.pie.length }));
    if (!this.labelled) return style;
    style["font-size"] = inside ? 13 : 12;
    add("text", { valign: inside ? "center" : "bottom", "margin-y": inside ? 0.5 : 3 });
    if (look.pie.length || !inside) {
      add("text-background", { color: this.theme.paper, opacity: inside ? 1 : 0.8, padding: 1, shape: "roundrectangle" });
    }
    return style;
  }

  /** `end` is the one that an arrow points at: "source" or "target". */
  edge({ colour, width, arrow, dashed }, end) {
    const style = { width: Math.max(width, 2 * this.pixel), "line-color": this.colour(colour), "line-style": dashed ? "dashed" : "solid", "z-index": 2 };
    const head = { "curve-style": "straight", [`${end}-arrow-shape`]: "triangle", [`${end}-arrow-color`]: this.colour(colour) };
    return [this.named("edge", arrow ? { ...style, ...head } : style)];
  }
}
