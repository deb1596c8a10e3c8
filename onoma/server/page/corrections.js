// The spellings of a table under review, with the user's corrections of rows and of words.

import { ask, askForAll } from "./api.js";
import { KeptMap } from "./keeping.js";

const WORD_BREAK = /[\s,·・]+/u;

function wordsOf(text) {
  return text.split(WORD_BREAK).filter((word) => word);
}

function keyOf(text) {
  return wordsOf(text.normalize("NFC").toLowerCase()).join(" ");
}

export function joined(cells) {
  return cells.filter((cell) => cell).join(" ");
}

// The share of letter pairs that two texts have in common.
function likeness(first, second) {
  const [own, other] = [first, second].map((text) => {
    const padded = ` ${text.toLowerCase()} `;
    return [...padded].slice(1).map((_, at) => padded.slice(at, at + 2));
  });
  return (2 * own.filter((pair) => other.includes(pair)).length) / (own.length + other.length);
}

// Each run of words that a correction replaced, with what it put there.
function changesOf(before, after) {
  const [old, fresh] = [wordsOf(before), wordsOf(after)];
  if (old.length === fresh.length) {
    return old.map((word, at) => [word, fresh[at]]).filter(([word, other]) => word !== other);
  }
  while (old.length > 1 && fresh.length > 1 && old[0] === fresh[0]) {
    old.shift();
    fresh.shift();
  }
  while (old.length > 1 && fresh.length > 1 && old.at(-1) === fresh.at(-1)) {
    old.pop();
    fresh.pop();
  }
  return [[old.join(" "), fresh.join(" ")]];
}

export class Corrections {
  // `table` has `names` and `results` for each row, and the `keywords` that they were spelt with.
  constructor(table) {
    this.table = table;
    this.rows = new KeptMap(table.id, "row"); // the cells that the user chose or typed
    this.words = new KeptMap(table.id, "word"); // a word as typed and its spelling, by its key
    this.respelt = new Map(); // the cells of rows that have such a word
    this.keys = table.names.map((cells) => ` ${keyOf(joined(cells))} `);
  }

  suggested(row) {
    const first = this.table.results[row].options[0]?.cells;
    return this.respelt.get(row) ?? first ?? this.table.names[row].map(() => "");
  }

  current(row) {
    return this.rows.get(row) ?? this.suggested(row);
  }

  isChanged(row) {
    return this.current(row).some((cell, at) => cell !== this.suggested(row)[at]);
  }

  rowsWith(keys) {
    const wanted = keys.map((key) => ` ${key} `);
    return this.keys.flatMap((key, row) => (wanted.some((word) => key.includes(word)) ? [row] : []));
  }

  // Spells again, with the corrected words as a glossary, the rows that have any of these.
  async respell(keys = [...this.words.keys()]) {
    const rows = this.rowsWith(keys).filter((row) => !this.table.faults[row]);
    const keywords = { ...this.table.keywords, glossary: Object.fromEntries(this.words.values()) };
    const results = await askForAll("page/rows", rows.map((row) => this.table.names[row]), keywords);
    for (const [at, row] of rows.entries()) {
      const before = this.suggested(row);
      if (results[at].options.length) {
        this.respelt.set(row, results[at].options[0].cells);
      }
      this.follow(row, before);
    }
    return rows;
  }

  // A row that was only accepted follows a later correction of its word. One that was typed stays.
  follow(row, before) {
    if (this.rows.get(row)?.every((cell, at) => cell === before[at])) {
      this.rows.set(row, this.suggested(row));
    }
  }

  // The words of a row's name that its correction is of, each with its new spelling.
  async correctedWords(row) {
    const name = joined(this.table.names[row]);
    const [before, after] = [joined(this.suggested(row)), joined(this.current(row))];
    const words = wordsOf(name);
    const isReordered = `${wordsOf(before).sort()}` === `${wordsOf(after).sort()}`;
    if (words.length < 2 || !before || isReordered) {
      return [[name, after]];
    }
    const { results } = await ask("spell", { names: words, n: 10, ...this.table.keywords });
    const found = changesOf(before, after).map(([old, fresh]) => {
      const fits = results.map(({ candidates }) =>
        Math.max(0, ...candidates.map(({ text }) => likeness(text, old))));
      const best = Math.max(...fits);
      return best >= 0.6 ? [words[fits.indexOf(best)], fresh] : null;
    });
    const isClear = found.every((pair) => pair) && new Map(found).size === found.length;
    return isClear ? found : [[name, after]];
  }

  // Gives the words, and the number of rows that have them.
  async applyEverywhere(row) {
    const found = await this.correctedWords(row);
    for (const pair of found) {
      this.words.set(keyOf(pair[0]), pair);
    }
    const rows = await this.respell(found.map(([word]) => keyOf(word)));
    return { found, rows: rows.length };
  }

  // Each name and word that the user settled, unless that was the model's own answer.
  glossary() {
    const entries = new Map(this.words);
    for (const [row, cells] of this.rows) {
      const name = joined(this.table.names[row]);
      if (this.isChanged(row) && name && joined(cells).trim()) {
        entries.set(keyOf(name), [name, joined(cells)]);
      }
    }
    return [...entries.values()];
  }
}
