// Try a name: its spellings, as it is typed.

import { ask } from "./api.js";
import { asTyped, byId, chanceBadge, count, languageChoice, make, named } from "./view.js";

const SPELLINGS = 8;

function showLikely({ candidates }) {
  byId("try-likely").hidden = !candidates.length;
  byId("try-spellings").replaceChildren(...candidates.map(({ text, score }) =>
    make("li", {}, named(text), chanceBadge(Math.exp(score)))));
}

function showOfficial(spellings) {
  byId("try-official").hidden = !spellings.length;
  const told = new Set();
  byId("try-schemes").replaceChildren(...spellings.map(({ scheme, authority, year, text, warning }) => {
    const about = make("span", { class: "hint" }, `${scheme}: ${authority}, ${year}`);
    const note = warning && (told.has(warning) ? "Not official, as above." : warning);
    told.add(warning);
    return make("li", {}, named(text), about, note && make("p", { class: "note" }, note));
  }));
}

function summary({ candidates, language, warning, error }, languages) {
  if (error || !candidates.length) {
    return error ?? "";
  }
  const taken = languages[language] ? `Read as ${languages[language]}. ` : "";
  const found = `${count(candidates.length, "spelling")}, of which ${candidates[0].text} is first.`;
  return `${taken}${found} ${warning ?? ""}`;
}

export function setUp(about) {
  const keywords = languageChoice("try", about);
  asTyped(byId("try-name"), [byId("try-source"), byId("try-to")], async (signal) => {
    const names = [byId("try-name").value];
    const [result] = (await ask("spell", { names, n: SPELLINGS, ...keywords() }, signal)).results;
    byId("try-status").textContent = summary(result, about.languages);
    showLikely(result);
    if (!about.languages[result.language] || keywords().to !== "en") {
      return showOfficial([]);
    }
    const official = await ask("page/official", { names, source: result.language }, signal);
    showOfficial(official.results[0].spellings);
  });
}
