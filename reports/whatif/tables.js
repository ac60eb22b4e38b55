// One design worked through a printed table, and the β that it achieves.
// Equation numbers are those of Mori (2002). `root` and `data` are given by section.html.j2.

const INPUTS = ["cov", "beta", "resistance"];
const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶";
const LOWEST_BETA = -4; // the fractiles in `data` reach far enough for β between these
const HIGHEST_BETA = 8;
const STEP = 0.01; // of the integration, in the load's normal variate

const OPERATIONS = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "^": (a, b) => a ** b,
  negative: (a) => -a,
  sqrt: Math.sqrt,
  exp: Math.exp,
  ln: Math.log,
  log: Math.log,
  log10: Math.log10,
};

const control = (name) => root.querySelector(`#try-${name}`);
const density = (u) => Math.exp((-u * u) / 2) / Math.sqrt(2 * Math.PI);
const logStd = (cov) => Math.sqrt(Math.log1p(cov * cov));
const polynomial = (terms, x) => terms.reduceRight((sum, term) => sum * x + term, 0);

/** Φ(u): by its series near 0, and by Laplace's continued fraction in the tails. */
function normalCdf(u) {
  const z = Math.abs(u);
  let nested = z < 3 ? 1 : z;
  for (let k = 40; k > 0; k--) {
    nested = z < 3 ? 1 + (nested * z * z) / (2 * k + 1) : z + k / nested;
  }
  const tail = z < 3 ? 0.5 - density(z) * z * nested : density(z) / nested;
  return u < 0 ? tail : 1 - tail;
}

/** −Φ⁻¹(P_f), by bisection. */
function betaOf(probability) {
  let [low, high] = [-10, 10];
  while (high - low > 1e-7) {
    const middle = (low + high) / 2;
    [low, high] = normalCdf(-middle) > probability ? [middle, high] : [low, middle];
  }
  return low;
}

/** Lagrange's polynomial through the six nearest of evenly spaced values; `share` is 0 to 1. */
function interpolate(values, share) {
  const place = share * (values.length - 1);
  const count = Math.min(6, values.length);
  const first = Math.max(0, Math.min(Math.floor(place) - 2, values.length - count));
  let sum = 0;
  for (let i = first; i < first + count; i++) {
    let term = values[i];
    for (let k = first; k < first + count; k++) {
      term *= k === i ? 1 : (place - k) / (i - k);
    }
    sum += term;
  }
  return sum;
}

/** Eq. 22, as the mean over the load of the chance that the resistance is below it. */
function achievedBeta(row, cov, meanResistance, sigmaR) {
  const [lowCov, highCov] = data.covs;
  const share = Math.log(cov / lowCov) / Math.log(highCov / lowCov) || 0;
  const column = (k) => row.loads.map((line) => line[k]);
  const fractiles = row.loads[0].map((_, k) => interpolate(column(k), share));
  const logMedian = Math.log(meanResistance) - sigmaR ** 2 / 2;
  const [first, last] = row.variates;
  let probability = 0;
  for (let u = first; u <= last; u += STEP) {
    const load = Math.sinh(interpolate(fractiles, (u - first) / (last - first)));
    if (load > 0) {
      probability += STEP * density(u) * normalCdf((Math.log(load) - logMedian) / sigmaR);
    }
  }
  return betaOf(probability);
}

const minus = (text) => text.replaceAll("-", "−");
const fixed = (value, decimals) => minus(value.toFixed(decimals).replace(/^-(?=[0.]+$)/, ""));

/** A polynomial with its numbers put in, such as "0.04 + 2.32 × 0.5 − 1.43 × 0.5²". */
function spelled(terms, operator, x) {
  const power = (n) => (n ? ` ${operator} ${x}${n > 1 ? SUPERSCRIPTS[n] : ""}` : "");
  const text = terms.map((term, n) => term + power(n)).join(" + ");
  return minus(text.replaceAll("+ -", "- "));
}

/** The steps from the printed coefficients to φ and γ, and the working of those that use a table. */
function design(row, table, method, cov, beta, resistanceCov) {
  const value = {};
  const working = {};
  const band = table.bandEnds.filter((end) => beta > end).length;
  const inCov = (letter) => {
    value[letter] = polynomial(table[letter][band], cov);
    working[letter] = spelled(table[letter][band], "×", cov);
  };
  const inCovAndBeta = (letter) => {
    const terms = table[letter].map((line) => polynomial(line, 1 / beta));
    const shown = terms.map((term) => Number(term.toFixed(4)));
    const lines = table[letter].map(
      (line, i) => `i = ${i}: ${spelled(line, "/", beta)} = ${fixed(terms[i], 4)}`,
    );
    value[letter] = polynomial(terms, cov);
    working[letter] = [...lines, spelled(shown, "×", cov)].join("\n");
  };
  if (row.usesE) inCov("e"); // eq. 17
  if (method === "guideline") {
    inCov("s"); // eqs 18-19
    value.cov = Math.sign(value.s) * Math.sqrt(Math.expm1(value.s ** 2));
  } else {
    inCovAndBeta("b"); // eqs 28-29
    value.cov = value.b;
  }
  if (method === "mori_c") {
    inCovAndBeta("c");
    value.cov += Math.log(resistanceCov / table.reference) * value.c;
  }
  const meanOverMedian = row.keep === "median" ? Math.hypot(1, value.cov) : 1;
  value.mean = Math.exp(value.e ?? 0) * meanOverMedian; // eq. 20
  value.sigmaR = logStd(resistanceCov);
  value.sigmaS = logStd(value.cov);
  value.alphaR = value.sigmaR / Math.hypot(value.sigmaR, value.sigmaS); // eq. 6
  value.alphaS = value.sigmaS / Math.hypot(value.sigmaR, value.sigmaS);
  value.phi = Math.exp(-value.alphaR * beta * value.sigmaR) / Math.hypot(1, resistanceCov); // eq. 2
  value.gamma =
    (value.mean * Math.exp(value.alphaS * beta * value.sigmaS)) / Math.hypot(1, value.cov); // eq. 3
  value.resistance = value.gamma / value.phi; // eq. 1
  return { value, working };
}

/** A term's value. It is a number, a name, or [first value, [operation, further operands…], …]. */
function evaluate(term, names) {
  if (!Array.isArray(term)) return typeof term === "string" ? names[term] : term;
  const [first, ...steps] = term;
  const apply = (sofar, [name, ...others]) =>
    OPERATIONS[name](sofar, ...others.map((other) => evaluate(other, names)));
  return steps.reduce(apply, evaluate(first, names));
}

/** The same steps through the compact table. */
function compactDesign(_row, table, _method, cov, beta, resistanceCov) {
  const value = { x: cov / (1 + cov), w: cov / (cov + resistanceCov) };
  const working = {};
  for (const [part, numbers] of Object.entries(table.numbers)) {
    const terms = data.terms[part].map((t) => evaluate(t, { V: cov, beta, V_R: resistanceCov }));
    const products = terms.map((term, n) => `${numbers[n]} × ${Number(term.toPrecision(5))}`);
    value[part] = terms.reduce((sum, term, n) => sum + numbers[n] * term, 0);
    working[part] = minus(products.join(" + ").replaceAll("+ -", "- "));
  }
  value.sigmaR = logStd(resistanceCov);
  value.m = Math.hypot(value.sigmaR, value.deviation);
  value.phi = Math.exp((-beta * value.sigmaR ** 2) / value.m) / Math.hypot(1, resistanceCov);
  value.gamma = Math.exp(value.median + (beta * value.deviation ** 2) / value.m);
  value.resistance = value.gamma / value.phi;
  return { value, working };
}

/** Why the table does not apply to these inputs, and which of them are at fault; or nothing. */
function objection(row, table, method, inputs) {
  const [cov, beta] = inputs;
  if (!table?.methods.includes(method)) return { text: data.say.no_row, inputs: [] };
  const blank = INPUTS.filter((_, n) => !Number.isFinite(inputs[n]));
  if (blank.length) return { text: data.say.no_number, inputs: blank };
  // A published table's range may be wider than that for which the load was computed.
  const ranges = table.range.map(([low, high], n) => {
    const slider = control(`${INPUTS[n]}-slider`);
    return [Math.max(low, slider.min), Math.min(high, slider.max)];
  });
  const outside = INPUTS.filter((_, n) => inputs[n] < ranges[n][0] || inputs[n] > ranges[n][1]);
  if (outside.length) {
    const ends = ranges.map(([low, high]) => (low > high ? "–" : `${low}–${high}`));
    return { text: data.say.outside.replace(/\[(\d)\]/g, (_, n) => ends[n]), inputs: outside };
  }
  const limit = table.restrictions.find(([below, upTo]) => beta < below && cov > upTo);
  if (limit) {
    const text = data.say.restricted.replace(/\[(\d)\]/g, (_, n) => limit[n]);
    return { text, inputs: ["cov", "beta"] };
  }
  const near = (box) => box.every(([low, high], n) => inputs[n] > low && inputs[n] < high);
  if (method.startsWith("mori") && row.rootless.some(near)) {
    return { text: data.say.no_root, inputs: ["cov", "beta"] };
  }
  return null;
}

function notify(text, inputs, hasAnswer) {
  control("notice").textContent = text;
  control("notice").hidden = !text;
  control("answer").hidden = control("steps").hidden = !hasAnswer;
  for (const name of INPUTS) control(name).setAttribute("aria-invalid", inputs.includes(name));
}

function show() {
  const row = data.rows[control("load").value];
  const [variant, method] = control("tables").value.split(" ");
  const table = row.tables[variant];
  const inputs = INPUTS.map((name) => control(name).valueAsNumber);
  const refused = objection(row, table, method, inputs);
  if (refused) return notify(refused.text, refused.inputs, false);
  const isCompact = method === "compact";
  const { value, working } = (isCompact ? compactDesign : design)(row, table, method, ...inputs);
  if (!((value.cov ?? value.deviation) > 0 && Number.isFinite(value.resistance))) {
    return notify(data.say.negative, [], false);
  }
  notify(table.faulty ? data.say.faulty : "", [], true);

  const texts = {};
  for (const [name, number] of Object.entries(value)) texts[name] = fixed(number, 4);
  const achieved = achievedBeta(row, inputs[0], value.resistance, value.sigmaR);
  const bounded = Math.max(LOWEST_BETA, Math.min(achieved, HIGHEST_BETA));
  const beyond = ["< ", "", "> "][Math.sign(achieved - bounded) + 1];
  texts.beta = beyond + fixed(bounded, 3);
  texts.error = beyond + fixed(bounded - inputs[1], 3).replace(/^\d/, "+$&");
  const cases = isCompact ? [method] : [method, "paper", row.usesE ? row.keep : "annual"];
  for (const line of root.querySelectorAll("[data-step]")) {
    const { step, only } = line.dataset;
    line.hidden = !(step in texts) || Boolean(only && !cases.includes(only));
  }
  for (const cell of root.querySelectorAll("[data-value]")) {
    cell.textContent = texts[cell.dataset.value] ?? "";
  }
  for (const cell of root.querySelectorAll("[data-working]")) {
    cell.textContent = working[cell.dataset.working] ?? "";
  }
}

for (const name of INPUTS) {
  const [box, slider] = [control(name), control(`${name}-slider`)];
  slider.addEventListener("input", () => {
    box.value = slider.value;
  });
  box.addEventListener("input", () => {
    if (box.value) slider.value = box.value;
  });
}
root.addEventListener("input", show);
show();
