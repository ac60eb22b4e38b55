// The factors of a code: each situation is sized by the formulas, and its β read from its curves.
// `root` is given by section.html.j2, and `data` comes from calib/report/pages/code/what_if.py.

const ACCURACY = 0.005; // of a β read from the curves
const ROUNDING = 2e-5; // of the ends of a curve, and of the loads
const UNKNOWN = { x: NaN, size: NaN, beta: NaN, floorBeta: NaN };
const PLOT = { left: 20, right: 158, top: 8, bottom: 110 };

const all = (selector, within = root) => [...within.querySelectorAll(selector)];
const least = (values) => values.reduce((a, b) => Math.min(a, b), Infinity);
const greatest = (values) => values.reduce((a, b) => Math.max(a, b), -Infinity);
const ifDefined = (a, b, value) => (Number.isNaN(a) || Number.isNaN(b) ? NaN : Number(value));

// As in calib/probability/expression.py. Any other operation has its name in Math.
const OPERATIONS = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "^": (a, b) => a ** b,
  "<": (a, b) => ifDefined(a, b, a < b),
  ">": (a, b) => ifDefined(a, b, a > b),
  "<=": (a, b) => ifDefined(a, b, a <= b),
  ">=": (a, b) => ifDefined(a, b, a >= b),
  if: (condition, a, b) => ifDefined(condition, 0, condition ? a : b),
  negative: (a) => -a,
  ln: Math.log,
};

/** The value of a tree from Expression.as_data, with a Map of the names. */
function evaluate(tree, names) {
  if (!Array.isArray(tree)) return (typeof tree === "string" ? names.get(tree) : tree) ?? NaN;
  let value = evaluate(tree[0], names);
  for (let i = 1; i < tree.length; i++) {
    const operands = tree[i].slice(1).map((operand) => evaluate(operand, names));
    value = (OPERATIONS[tree[i][0]] ?? Math[tree[i][0]])(value, ...operands);
  }
  return value;
}

/** The names and the design resistance at size 1, for a group under one entry of `loads`. */
function designCheck(group, entry, factors) {
  const { bindings, formula, divisors } = data.materials[group.material];
  const names = new Map(factors);
  for (const [name, tree] of [...bindings, ...data.entries[entry]]) {
    names.set(name, evaluate(tree, factors));
  }
  const [nominal, design] = [new Map(group.nominals), new Map(group.nominals)];
  for (const [name, tree] of divisors) design.set(name, nominal.get(name) / evaluate(tree, names));
  names.set("R", formula ? evaluate(formula, design) / evaluate(formula, nominal) : 1);
  return { names, resistance: evaluate(data.resistance, names) };
}

/** The size that the code demands, and the combination that governs. */
function sized(checks, sizings) {
  let [demand, combination] = [-Infinity, 0];
  checks.forEach(({ names, resistance }, entry) => {
    const [suits, ...loads] = sizings[entry];
    for (const [n, load] of loads.entries()) names.set(data.symbols[n], load);
    data.combinations.forEach((tree, n) => {
      if (!(suits & (1 << n))) return;
      const own = resistance > 0 ? evaluate(tree, names) / resistance : NaN;
      if (own > demand) combination = n + 1;
      demand = Math.max(demand, own);
    });
  });
  return { size: Math.max(demand, 0), combination };
}

/** The lowest of the Chebyshev series that hold at x; NaN if none does. */
function betaAt(curves, x) {
  const holding = curves.filter(([low, high]) => x >= low - ROUNDING && x <= high + ROUNDING);
  const values = holding.map(([low, high, ...terms]) => {
    const angle = Math.acos(Math.max(-1, Math.min((2 * x - low - high) / (high - low), 1)));
    return terms.reduce((sum, term, n) => sum + term * Math.cos(n * angle), 0);
  });
  return values.length ? least(values) * data.termUnit : NaN;
}

/** Every situation under these values of the factors. */
function assess(values) {
  const factors = new Map(data.factors.map((name, n) => [name, values[n]]));
  return data.groups.flatMap((group) => {
    const checks = group.entries.map((entry) => designCheck(group, entry, factors));
    return group.rows.map((row) => {
      const [weight, favourable, ratio, selfWeight, companions, sizings, curves, floorCurves] = row;
      const { size, combination } = sized(checks, sizings);
      const x = Math.log(size + favourable);
      const beta = betaAt(curves, x);
      const floorBeta = floorCurves ? betaAt(floorCurves, x) : beta;
      return {
        group,
        weight,
        ratio,
        selfWeight,
        companions,
        x,
        size,
        combination,
        beta,
        floorBeta,
      };
    });
  });
}

function mean(situations, value) {
  const sum = (term) => situations.reduce((total, s) => total + s.weight * term(s), 0);
  return sum(value) / sum(() => 1);
}

function penalty({ beta, group }) {
  const d = beta - data.materials[group.material].target;
  return data.asymmetry ? data.asymmetry * d + Math.expm1(-data.asymmetry * d) : d * d;
}

/** For each material, its load ratios in order, each with the mean and the range of β. */
function profiles(situations) {
  const byRatio = data.materials.map(() => new Map());
  for (const situation of situations) {
    const own = byRatio[situation.group.material];
    if (!own.has(situation.ratio)) own.set(situation.ratio, []);
    own.get(situation.ratio).push(situation);
  }
  const point = ([ratio, alike]) => {
    const betas = alike.map((s) => s.beta);
    return { ratio, mean: mean(alike, (s) => s.beta), low: least(betas), high: greatest(betas) };
  };
  return byRatio.map((own) => [...own].map(point).sort((a, b) => a.ratio - b.ratio));
}

const PRESENT = assess(data.sets.present);
const PRESENT_PROFILES = profiles(PRESENT);

function fixed(value, decimals, plus = "") {
  if (!Number.isFinite(value)) return "–";
  const digits = Math.abs(value) < 1e5 ? value.toFixed(decimals) : value.toExponential(1);
  return Number(digits) < 0 ? digits.replace("-", "−") : plus + digits.replace("-", "");
}

function svgElement(tag, attributes, text = "") {
  const element = document.createElementNS(root.querySelector("svg").namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.textContent = text;
  return element;
}

function drawAxes(axes, bottom, top, x, y) {
  axes.replaceChildren();
  for (let beta = bottom; beta <= top; beta += Math.ceil((top - bottom) / 6)) {
    axes.append(svgElement("path", { class: "grid", d: `M${x(0)} ${y(beta)}H${x(1)}` }));
    axes.append(svgElement("text", { x: x(0) - 10, y: y(beta) + 3.5 }, fixed(beta, 0)));
  }
  for (const ratio of [0, 0.25, 0.5, 0.75, 1]) {
    axes.append(svgElement("path", { class: "grid", d: `M${x(ratio)} ${y(bottom)}V${y(top)}` }));
    axes.append(svgElement("text", { x: x(ratio), y: y(bottom) + 13 }, ratio));
  }
}

/** All plots share one scale, which ends at whole numbers so that it seldom moves. */
function showPlots(situations) {
  const levels = [...situations, ...PRESENT].map((s) => s.beta);
  levels.push(data.floor, ...data.materials.map((material) => material.target));
  const bottom = Math.floor(least(levels.filter(Number.isFinite)));
  const top = Math.floor(greatest(levels.filter(Number.isFinite))) + 1;
  if (!(top > bottom)) return;
  const x = (ratio) => PLOT.left + (PLOT.right - PLOT.left) * ratio;
  const y = (beta) => PLOT.bottom - ((PLOT.bottom - PLOT.top) * (beta - bottom)) / (top - bottom);
  const line = (points, key) => points.map((p) => `${x(p.ratio)} ${y(p[key])}`).join("L");
  const isKnown = (points) => points.every((p) => Number.isFinite(p.mean));
  const curve = (points) => isKnown(points) && `M${line(points, "mean")}h0`;
  const level = (beta) => beta && `M${x(0)} ${y(beta)}H${x(1)}`;
  const plots = all(".plots svg");
  profiles(situations).forEach((points, n) => {
    const axes = plots[n].querySelector("g");
    if (axes.dataset.scale !== `${bottom} ${top}`) drawAxes(axes, bottom, top, x, y);
    axes.dataset.scale = `${bottom} ${top}`;
    const paths = {
      band: isKnown(points) && `M${line(points, "low")}L${line([...points].reverse(), "high")}Z`,
      chosen: curve(points),
      present: curve(PRESENT_PROFILES[n]),
      target: level(data.materials[n].target),
      floor: level(data.floor),
    };
    for (const [name, path] of Object.entries(paths)) {
      plots[n].querySelector(`.${name}`)?.setAttribute("d", path || "");
    }
    for (const path of all(".chosen, .present", plots[n])) {
      path.classList.toggle("dot", points.length === 1);
    }
  });
}

function showWorst(lowestFirst) {
  all(".worst tbody tr").forEach((line, n) => {
    const s = lowestFirst[n];
    const texts = s && {
      material: s.group.names[0],
      load: s.group.names[1],
      load_ratio_short: fixed(s.ratio, 2),
      self_weight_share: fixed(s.selfWeight, 2),
      companion_share: fixed(s.companions, 2),
      combination: s.combination,
      beta: fixed(s.beta, 3),
    };
    for (const cell of line.cells) cell.textContent = texts?.[cell.dataset.of] ?? "–";
  });
}

function yaml(values) {
  const lines = data.yaml.map(([name, value, inStudy]) => {
    return `  ${inStudy ? "" : "# "}${name}: ${value ?? values[data.factors.indexOf(name)]}\n`;
  });
  return `factors:${data.yaml.some((line) => line[2]) ? "" : " {}"}\n${lines.join("")}`;
}

function notify(names) {
  for (const notice of all("[data-notice]")) notice.hidden = !names.includes(notice.dataset.notice);
}

/** The notice that these situations call for. NaN has spread to all that rests on an unknown β. */
function noticeFor(situations, floorBeta) {
  if (!situations.every((s) => Number.isFinite(s.x))) return "unsized";
  if (situations.some((s) => Number.isNaN(s.beta + s.floorBeta))) return "outside";
  if (Math.abs(floorBeta - data.floor) <= ACCURACY) return "near";
  return floorBeta < data.floor ? "below" : "above";
}

const BOXES = all("input[type=number]");
const SLIDERS = all("input[type=range]");
let notices = [];

function show() {
  const values = BOXES.map((box) => (box.valueAsNumber > 0 ? box.valueAsNumber : NaN));
  const isValid = values.every(Number.isFinite);
  const situations = isValid ? assess(values) : PRESENT.map((s) => ({ ...s, ...UNKNOWN }));
  const changes = situations.flatMap(({ weight, size, x }, n) => {
    const change = Number.isFinite(x) ? size / PRESENT[n].size - 1 : NaN;
    return PRESENT[n].size > 0 ? [{ weight, change }] : [];
  });
  const lowest = least(situations.map((s) => s.beta));
  const floorBeta = least(situations.map((s) => s.floorBeta));
  const [meanBeta, meanChange] = [mean(situations, (s) => s.beta), mean(changes, (s) => s.change)];
  const texts = {
    mean: fixed(meanBeta, 3),
    lowest: fixed(lowest, 3),
    floorBeta: fixed(floorBeta, 3),
    penalty: fixed(mean(situations, penalty), 4),
    change: fixed(100 * meanChange, 1, "+"),
  };
  for (const output of all("output")) output.textContent = texts[output.name];
  notices = [isValid ? noticeFor(situations, floorBeta) : "invalid"];
  if (situations.some((s) => s.size === 0 && Number.isFinite(s.beta))) notices.push("zero");
  notify(notices);
  showPlots(situations);
  showWorst(Number.isNaN(lowest) ? [] : [...situations].sort((a, b) => a.beta - b.beta));
  root.querySelector("textarea").value = isValid ? yaml(values) : "";
  for (const [n, box] of BOXES.entries()) box.setAttribute("aria-invalid", Number.isNaN(values[n]));
  for (const button of all("[data-set]")) {
    const isChosen = data.sets[button.dataset.set].every((value, n) => value === values[n]);
    button.setAttribute("aria-pressed", isChosen);
  }
}

function choose(values) {
  for (const [n, value] of values.entries()) BOXES[n].value = SLIDERS[n].value = value;
  show();
}

async function copy() {
  const area = root.querySelector("textarea");
  area.select();
  try {
    await navigator.clipboard.writeText(area.value);
    notify([...notices, "copied"]);
  } catch {
    notify([...notices, "selected"]);
  }
}

BOXES.forEach((box, n) => {
  const slider = SLIDERS[n];
  slider.addEventListener("input", () => {
    box.value = slider.value;
  });
  box.addEventListener("input", () => {
    if (box.value) slider.value = box.value;
  });
  // Left to itself, a box that takes any number steps by 1.
  box.addEventListener("keydown", (event) => {
    const steps = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    if (!steps || !box.value) return;
    event.preventDefault();
    box.value = slider.value = Number((box.valueAsNumber + steps * slider.step).toPrecision(12));
    show();
  });
});
for (const button of all("[data-set]")) {
  button.addEventListener("click", () => choose(data.sets[button.dataset.set]));
}
root.querySelector("[data-copy]").addEventListener("click", copy);
root.addEventListener("input", show);
choose(data.sets.rounded ?? data.sets.present);
