// Match a name or a table against the list, with the reasons for each score.

import { ask, askForAll } from "./api.js";
import { joined } from "./corrections.js";
import { Picker, download } from "./tables.js";
import { Pager, asTyped, byId, count, make, named, on, withProgress } from "./view.js";

const NAMES_ON_A_PAGE = 20;
const TWENTY_TO_ONE = 3;
const LEAST_SCORE = -3;
const SHORTEST_LIST = 3000;

let evenOdds; // the score at which a match is as likely right as wrong

function signed(score) {
  return `${score < 0 ? "−" : "+"}${Math.abs(score).toFixed(1)}`;
}

function scoreBadge(score) {
  let [tone, verdict] = ["neutral", "unlikely"];
  if (score >= evenOdds + TWENTY_TO_ONE) {
    [tone, verdict] = ["good", "likely"];
  } else if (score >= evenOdds) {
    [tone, verdict] = ["doubt", "possible"];
  }
  return make("span", { class: `badge ${tone}` }, `${verdict}, ${score.toFixed(1)}`);
}

function partView({ name, known, score, reason }) {
  if (!name && !known) {
    return make("li", { class: "neutral" }, `the whole name ${signed(score)}`, make("small", {}, reason));
  }
  let [tone, sign] = ["neutral", " · "];
  if (name && known && score > 0) {
    [tone, sign] = ["good", " = "];
  } else if (name && known && score < 0) {
    [tone, sign] = ["bad", " ≠ "];
  } else if (score < 0) {
    tone = "doubt";
  }
  const words = name && known ? [named(name), sign, named(known)] : [named(name || known)];
  return make("li", { class: tone }, ...words, ` ${signed(score)}`, make("small", {}, reason));
}

function matchView({ name, line, columns, score, parts }) {
  const cells = Object.entries(columns).filter(([, cell]) => cell)
    .flatMap(([heading, cell]) => [" · ", named(heading), ": ", named(cell.slice(0, 120))]);
  return make("div", { class: "found" },
    make("p", {}, make("strong", {}, named(name)), " ", scoreBadge(score)),
    make("p", { class: "hint" }, `line ${line} of the list`, ...cells),
    make("ul", { class: "parts", "aria-label": "Reasons" }, ...parts.map(partView)));
}

function resultView({ name, matches, error, place }) {
  return make("article", { class: "card" },
    make("h2", {}, named(name), place && make("span", { class: "hint" }, ` line ${place}`)),
    !matches.length && make("p", { class: "note" }, error ?? "No name of the list is like it."),
    ...matches.map(matchView));
}

function show(results) {
  byId("match-results").replaceChildren(...results.map(resultView));
}

function bestScore({ matches }) {
  return matches[0]?.score ?? -1e9;
}

function downloadMatches(chosen, results) {
  const column = (heading, of) => [heading, results.map(({ matches }) => (matches[0] ? of(matches[0]) : ""))];
  const reasons = ({ parts }) => parts.filter((part) => part.reason)
    .map(({ name, known, reason }) => (name || known ? `${joined([name, known])}: ${reason}` : reason));
  return download(chosen, [
    column("known name", (match) => match.name),
    column("known line", (match) => match.line),
    column("match score", (match) => match.score),
    column("match reasons", (match) => reasons(match).join("; ")),
  ], "matched");
}

export function setUp(about) {
  byId("match-none").hidden = Boolean(about.known);
  byId("match-work").hidden = !about.known;
  evenOdds = Math.log(Math.max(about.known, SHORTEST_LIST));
  const listed = `The list has ${count(about.known, "record")}.`;
  const status = byId("match-status");
  const pager = new Pager(byId("match-pager"), NAMES_ON_A_PAGE, show);
  const picker = new Picker(byId("match-picker"), byId("match-options"));
  let last;
  status.textContent = listed;
  asTyped(byId("match-name"), [], async (signal) => {
    const name = byId("match-name").value.trim();
    const { results } = await ask("match", { names: name ? [name] : [], min_score: LEAST_SCORE }, signal);
    const best = results[0]?.matches[0];
    status.textContent = best ? `${listed} The closest is ${best.name}.` : listed;
    byId("match-pager").hidden = true;
    show(results);
  });
  on("match-start", "click", async () => {
    const chosen = picker.chosen();
    const names = chosen.names.map((cells, row) => (chosen.faults[row] ? "" : joined(cells)));
    const results = await withProgress(byId("match-progress"), (onProgress, signal) =>
      askForAll("match", names, { n: 3, min_score: LEAST_SCORE }, onProgress, signal));
    const shown = results
      .map((result, row) => ({ error: chosen.faults[row], ...result, place: chosen.lines[row] }))
      .filter((result) => result.name || result.error)
      .sort((first, second) => bestScore(second) - bestScore(first));
    const found = shown.filter((result) => bestScore(result) >= evenOdds).length;
    status.textContent = `${listed} Of ${count(shown.length, "name")}, ${found} may be in it. The closest come first.`;
    last = [chosen, results];
    byId("match-download").hidden = false;
    byId("match-download").focus();
    byId("match-pager").hidden = false;
    pager.list(shown);
  });
  on("match-download", "click", () => downloadMatches(...last));
}
