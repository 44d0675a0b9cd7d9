// Moves the bench by what the server wrote into it: see exercises/figures/bench.py.
const CRANK = "";

export function valueAt(table, at) {
  const whole = Math.floor(at);
  const place = (at - whole) * (table.length - 1);
  const index = Math.min(Math.floor(place), table.length - 2);
  const within = table[index] + (place - index) * (table[index + 1] - table[index]);
  return within + whole * (table.at(-1) - table[0]);
}

// Shaft → its turns for one of the crank, by elimination. Some of the sums may repeat others.
function solve(gearing) {
  const shafts = [...new Set(gearing.flatMap(Object.keys))].filter((shaft) => shaft !== CRANK);
  const rows = gearing.map((sum) => {
    const factors = new Map(Object.entries(sum));
    return [...shafts, CRANK].map((shaft) => factors.get(shaft) ?? 0);
  });
  shafts.forEach((_, column) => {
    const rest = rows.splice(column).sort((a, b) => Math.abs(b[column]) - Math.abs(a[column]));
    rows.push(...rest);
    const pivot = rows[column].map((value) => value / rest[0][column]);
    rows.forEach((row, index) => {
      rows[index] = index === column ? pivot : row.map((value, k) => value - row[column] * pivot[k]);
    });
  });
  return new Map([[CRANK, 1], ...shafts.map((shaft, index) => [shaft, -rows[index].at(-1)])]);
}

function cutTeeth(path) {
  const { tooth, teeth, rim } = path.dataset;
  const pitch = tooth.split(" ").map((point) => point.split(",").map(Number));
  const points = Array.from({ length: teeth }, (_, index) => {
    const [cos, sin] = [Math.cos, Math.sin].map((of) => of((2 * Math.PI * index) / teeth));
    return pitch.map(([x, y]) => `${(x * cos + y * sin).toFixed(2)},${(y * cos - x * sin).toFixed(2)}`).join(" ");
  });
  const outside = rim ? `M${rim},0A${rim},${rim} 0 1 0 -${rim},0A${rim},${rim} 0 1 0 ${rim},0Z` : "";
  path.setAttribute("d", `M${points.join(" ")}Z${outside}`);
  outlineApart(path);
}

// The fill is drawn much sooner without smoothing, and the outline over it hides its edge.
function outlineApart(path) {
  const outline = path.cloneNode();
  for (const name of ["fill", "data-tooth", "data-teeth", "data-rim"]) outline.removeAttribute(name);
  path.setAttribute("stroke-width", 0);
  path.setAttribute("shape-rendering", "optimizeSpeed");
  path.after(outline);
}

function mover(element, rates) {
  const read = (name, usual) => (name in element.dataset ? JSON.parse(element.dataset[name]) : usual);
  const poses = read("poses");
  const tables = [0, 1, 2].map((axis) => poses.map((pose) => pose[axis]));
  const drive = Object.entries(read("drivenBy", { [CRANK]: 1 }));
  const pace = drive.reduce((sum, [shaft, factor]) => sum + factor * rates.get(shaft), 0);
  const [period, delay, runs] = [read("period", 1), read("delay", 0), read("runs", 0)];
  const [lasts, repeats] = [read("lasts", 0), read("repeats", false)];
  const stretches = read("stretches");
  return (turns) => {
    let at = (turns * pace - delay) / period;
    if (repeats || lasts) at -= Math.floor(at);
    if (lasts) {
      at *= period / lasts;
      element.setAttribute("visibility", at > 1 ? "hidden" : "inherit");
    }
    if (runs) element.setAttribute("stroke-dashoffset", (-runs * (at % 1)).toFixed(2));
    const [x, y, angle] = tables.map((table) => valueAt(table, at));
    const turned = (-angle % 360).toFixed(2);
    const stretched = stretches ? ` scale(${valueAt(stretches, at).toFixed(3)} 1)` : "";
    element.setAttribute("transform", `translate(${x.toFixed(2)} ${(-y).toFixed(2)}) rotate(${turned})${stretched}`);
  };
}

// Returns a function that sets everything in sight as it stands after so many turns of the crank.
export function assemble(bench) {
  const rates = solve(JSON.parse(bench.dataset.gearing));
  bench.querySelectorAll("[data-tooth]").forEach(cutTeeth);
  const views = [...bench.querySelectorAll(".view")].map((element) => ({
    element,
    movers: [...element.querySelectorAll("[data-poses]")].map((one) => mover(one, rates)),
  }));
  return (turns) => {
    for (const { element, movers } of views) {
      if (!element.hidden) for (const move of movers) move(turns);
    }
  };
}
