// The search in a long table. `data.columns` has every row; the first column holds the names.
const folded = (text) =>
  text
    .normalize("NFKD")
    .replace(/[\u0300-\u036f]/g, "")
    .toLowerCase();
const names = data.columns[0].map(folded);
const numeric = [...root.querySelectorAll("th[scope=col]")].map((th) => th.matches(".number"));
const box = root.querySelector(".search");

function show() {
  const words = folded(box.querySelector("input").value).split(/\s+/);
  const found = [...names.keys()].filter((i) => words.every((word) => names[i].includes(word)));
  const body = document.createElement("tbody");
  for (const i of found.slice(0, data.shown)) {
    const row = body.insertRow();
    data.columns.forEach((column, j) => {
      const cell = row.insertCell();
      cell.textContent = column[i];
      if (numeric[j] || column[i].length < 24) cell.className = numeric[j] ? "number" : "short";
    });
  }
  root.querySelector("tbody").replaceWith(body);
  box.querySelector("output").textContent = data.found
    .replace("{shown}", body.rows.length)
    .replace("{count}", found.length);
  // The note on the first rows is untrue of a search's result.
  root.querySelector(".first-rows")?.toggleAttribute("hidden", found.length < names.length);
}

box.querySelector("input").addEventListener("input", show);
box.hidden = false;
