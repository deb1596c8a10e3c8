// Review a table: the doubtful rows first, corrected by keyboard.

import { askForAll } from "./api.js";
import { Corrections, joined } from "./corrections.js";
import { forget, keepTable, keptTable } from "./keeping.js";
import { Picker, download, stemOf } from "./tables.js";
import { Pager, byId, chanceBadge, count, languageChoice, make, named, on, save, withProgress } from "./view.js";

const CHOICES = 5;
const ROWS_ON_A_PAGE = 50;

let corrections;
let ranked; // the rows that have a name, the most doubtful first
let pager;
const search = make("input", { type: "search", dir: "auto", "aria-label": "Find a name", placeholder: "Find a name", oninput: filter });

function say(text) {
  byId("review-status").textContent = text;
}

function chanceOf(row) {
  const { options, warning, error } = corrections.table.results[row];
  return warning || error ? 0 : options[0]?.chance ?? 0;
}

function showCount() {
  const doubtful = ranked.filter((row) => chanceOf(row) < 0.8).length;
  const checked = corrections.rows.size.toLocaleString("en");
  byId("review-count").textContent =
    `${count(ranked.length, "name")}, ${doubtful.toLocaleString("en")} doubtful, ${checked} checked`;
}

function focusOn(place, column = 0) {
  if (place < 0 || place >= pager.items.length) {
    return;
  }
  if (place < pager.start || place >= pager.start + pager.size) {
    pager.turnTo(place);
  }
  const line = byId("review-rows").children[place - pager.start];
  line.scrollIntoView({ block: "nearest" });
  line.querySelectorAll("input")[column].focus();
}

class RowView {
  constructor(row, place) {
    const { names, lines, results, headings } = corrections.table;
    this.row = row;
    this.place = place;
    this.options = results[row].options;
    this.inputs = names[row].map((cell, column) => make("input", {
      dir: "auto",
      spellcheck: "false",
      autocomplete: "off",
      "aria-label": `Spelling of ${cell || headings[column]}`,
      "aria-describedby": `state-${row} choices-${row}`,
      oninput: () => this.keep(this.inputs.map((input) => input.value)),
      onkeydown: (event) => this.onKey(event, column),
    }));
    this.choices = this.options.map(({ cells }, rank) =>
      make("button", { class: "choice", onclick: () => this.pick(rank) },
        make("small", {}, `${rank + 1}`), named(joined(cells))));
    this.everywhere = make("button", { class: "choice everywhere", onclick: () => this.applyEverywhere() },
      "Apply to every row with that word");
    this.state = make("td", { id: `state-${row}` });
    const note = results[row].error || results[row].warning;
    this.element = make("tr", {},
      make("td", {}, `${lines[row]}`),
      make("th", { scope: "row" }, named(joined(names[row])), note && make("p", { class: "note" }, note)),
      make("td", {}, ...this.inputs),
      make("td", { id: `choices-${row}` }, ...this.choices, this.everywhere),
      this.state);
    this.show();
  }

  show() {
    const cells = corrections.current(this.row);
    for (const [at, input] of this.inputs.entries()) {
      if (input.value !== cells[at]) {
        input.value = cells[at];
      }
    }
    for (const [rank, button] of this.choices.entries()) {
      button.setAttribute("aria-pressed", joined(this.options[rank].cells) === joined(cells));
    }
    const isChanged = corrections.isChanged(this.row);
    this.everywhere.hidden = !isChanged || !joined(cells).trim();
    let state = chanceBadge(chanceOf(this.row));
    if (corrections.rows.has(this.row)) {
      state = make("span", { class: "badge good" }, isChanged ? "✓ corrected" : "✓ checked");
    } else if (corrections.respelt.has(this.row)) {
      state = make("span", { class: "badge neutral" }, "word fixed");
    }
    this.state.replaceChildren(state);
  }

  keep(cells) {
    const isNew = !corrections.rows.has(this.row);
    corrections.rows.set(this.row, cells);
    this.show();
    if (isNew) {
      showCount();
    }
  }

  pick(rank) {
    if (this.options[rank]) {
      this.keep(this.options[rank].cells);
      this.inputs[0].focus();
      say(`Picked ${joined(this.options[rank].cells)}.`);
    }
  }

  async applyEverywhere() {
    if (this.everywhere.hidden) {
      return say("Correct this row first.");
    }
    say("Applying…");
    const { found, rows } = await corrections.applyEverywhere(this.row);
    pager.turnTo(pager.start);
    focusOn(this.place);
    // The marks keep a right-to-left word from turning the sentence round.
    const words = found.map(([word, text]) => `\u2068${word}\u2069 is now \u2068${text}\u2069`);
    say(`${words.join(", and ")}, in ${count(rows, "row")}.`);
  }

  actionFor(event, column) {
    const digit = event.code.match(/^Digit([1-9])$/);
    if (event.altKey && !event.ctrlKey && digit) {
      return () => this.pick(digit[1] - 1);
    }
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) {
      return () => this.applyEverywhere();
    }
    return {
      ArrowDown: () => focusOn(this.place + 1, column),
      ArrowUp: () => focusOn(this.place - 1, column),
      Enter: () => {
        this.keep(corrections.current(this.row));
        focusOn(this.place + 1);
      },
      Escape: () => {
        corrections.rows.delete(this.row);
        this.show();
        showCount();
      },
    }[event.key];
  }

  onKey(event, column) {
    // These keys belong to an input method while it composes. Safari says so only by the code 229.
    if (event.isComposing || event.keyCode === 229) {
      return;
    }
    const action = this.actionFor(event, column);
    if (action) {
      event.preventDefault();
      return action();
    }
  }
}

function showRows(rows) {
  byId("review-rows").replaceChildren(...rows.map((row, at) => new RowView(row, pager.start + at).element));
}

function filter() {
  const wanted = search.value.trim().toLowerCase();
  const has = (row) => `${corrections.keys[row]} ${joined(corrections.current(row)).toLowerCase()}`.includes(wanted);
  pager.list(wanted ? ranked.filter(has) : ranked);
}

async function open(table) {
  sessionStorage.setItem("review", table.id);
  corrections = new Corrections(table);
  await corrections.respell();
  ranked = [...table.names.keys()].filter((row) => joined(table.names[row]) || table.faults[row]);
  ranked.sort((first, second) => chanceOf(first) - chanceOf(second));
  byId("review-file").textContent = table.upload.name;
  byId("review-setup").hidden = true;
  byId("review-work").hidden = false;
  search.value = "";
  say("");
  filter();
  showCount();
  focusOn(Math.max(0, ranked.findIndex((row) => !corrections.rows.has(row))));
}

async function start(chosen, keywords, language) {
  const names = chosen.names.map((cells, row) => (chosen.faults[row] ? [] : cells));
  byId("review-setup").hidden = true;
  let results;
  try {
    results = await withProgress(byId("review-progress"), (onProgress, signal) =>
      askForAll("page/rows", names, { ...keywords, n: CHOICES }, onProgress, signal));
  } finally {
    byId("review-setup").hidden = false;
  }
  for (const [row, error] of Object.entries(chosen.faults)) {
    results[row] = { options: [], error };
  }
  const table = { ...chosen, id: `${Date.now()}`, keywords, language, results };
  try {
    await keepTable(table);
  } finally {
    await open(table);
  }
}

function downloadTable() {
  const { table } = corrections;
  const columns = table.headings.map((heading, column) =>
    [`${heading} (${table.language})`, table.names.map((_, row) => corrections.current(row)[column])]);
  return download(table, columns, "reviewed");
}

// A spreadsheet must show a name as text, and never run it.
function asCell(text) {
  const guarded = /^\s*[=+\-@]/.test(text) ? `'${text}` : text;
  return `"${guarded.replaceAll('"', '""')}"`;
}

function downloadGlossary() {
  const lines = corrections.glossary().map((pair) => `${pair.map(asCell)}\r\n`);
  if (!lines.length) {
    return say("There are no corrections yet.");
  }
  const name = `${stemOf(corrections.table.upload.name)} (glossary).csv`;
  save(new Blob(["\ufeff", ...lines], { type: "text/csv" }), name);
  say(`The glossary has ${count(lines.length, "correction")}. Next time, give it to --glossary.`);
}

export async function setUp(about) {
  const keywords = languageChoice("review", about);
  const picker = new Picker(byId("review-picker"), byId("review-options"));
  pager = new Pager(byId("review-pager"), ROWS_ON_A_PAGE, showRows, search);
  on("review-start", "click", () => {
    const language = about.languages[keywords().to] ?? "spelt";
    return start(picker.chosen(), keywords(), language);
  });
  on("review-download", "click", downloadTable);
  on("review-glossary", "click", downloadGlossary);
  on("review-close", "click", async () => {
    if (!corrections.rows.size || confirm("Forget this table and its corrections?")) {
      await forget(corrections.table.id);
      picker.clear();
      byId("review-rows").replaceChildren();
      byId("review-work").hidden = true;
      byId("review-setup").hidden = false;
      picker.input.focus();
    }
  });
  const kept = await keptTable();
  if (kept) {
    await open(kept);
  }
}
