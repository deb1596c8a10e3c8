// What the three tasks share. Text is only ever set as text, never as markup.

export function byId(id) {
  return document.getElementById(id);
}

export function make(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) {
      element.addEventListener(name.slice(2), guarded(value));
    } else if (value !== false) {
      element.setAttribute(name, value);
    }
  }
  element.append(...children.filter((child) => child));
  return element;
}

// A name keeps its own direction, whatever stands around it.
export function named(text) {
  return make("bdi", {}, text);
}

export function count(number, noun) {
  return `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;
}

export function chanceBadge(chance) {
  let tone = "bad";
  if (chance >= 0.8) {
    tone = "good";
  } else if (chance >= 0.4) {
    tone = "doubt";
  }
  const text = chance < 0.005 ? "< 1%" : `${Math.round(100 * chance)}%`;
  return make("span", { class: `badge ${tone}` }, text);
}

// A handler whose faults are shown to the user.
export function guarded(handler) {
  return async (...given) => {
    try {
      byId("fault").textContent = "";
      await handler(...given);
    } catch (error) {
      if (error.name !== "AbortError") {
        byId("fault").textContent = error.message;
      }
    }
  };
}

export function on(id, type, handler) {
  byId(id).addEventListener(type, guarded(handler));
}

const TYPING_PAUSE = 120; // milliseconds

// Calls `update` after a pause in typing, but not for an input method's unfinished text.
export function asTyped(input, others, update) {
  let timer;
  let running;
  function later(event) {
    clearTimeout(timer);
    running?.abort();
    if (!event.isComposing) {
      running = new AbortController();
      timer = setTimeout(guarded(update), TYPING_PAUSE, running.signal);
    }
  }
  input.addEventListener("input", later);
  input.addEventListener("compositionend", later);
  for (const other of others) {
    other.addEventListener("change", later);
  }
}

// Fills a task's From and Into, and gives a function that reads them as keywords.
export function languageChoice(task, about) {
  const source = byId(`${task}-source`);
  const to = byId(`${task}-to`);
  const languages = Object.entries(about.languages).sort((a, b) => a[1].localeCompare(b[1]));
  if (!about.source) {
    source.append(new Option("Detect", ""));
  }
  for (const select of [source, to]) {
    select.append(...languages.map(([code, name]) => new Option(name, code)));
    select.parentElement.hidden = !languages.length;
  }
  source.value = about.source;
  to.value = about.to;
  return () => ({ source: source.value || null, to: to.value || null });
}

// Shows a bar with a button that stops the work, while `work(onProgress, signal)` runs.
export async function withProgress(box, work) {
  const stopper = new AbortController();
  const bar = make("progress", { "aria-label": "Progress" });
  const label = make("p", { class: "grow" }, "Starting…");
  const stop = make("button", { onclick: () => stopper.abort() }, "Stop");
  box.replaceChildren(make("div", { class: "bar" }, label, stop), bar);
  box.hidden = false;
  stop.focus();
  function onProgress(done, total) {
    bar.max = total;
    bar.value = done;
    label.textContent = `${done.toLocaleString("en")} of ${count(total, "name")}`;
  }
  try {
    return await work(onProgress, stopper.signal);
  } finally {
    box.hidden = true;
  }
}

// One page of a long list at a time, which keeps it quick, and readable by a screen reader.
export class Pager {
  constructor(box, size, show, ...extras) {
    this.size = size;
    this.show = show;
    this.label = make("span", { class: "hint", role: "status" });
    this.earlier = make("button", { onclick: () => this.turnTo(this.start - size) }, "Previous");
    this.later = make("button", { onclick: () => this.turnTo(this.start + size) }, "Next");
    box.replaceChildren(...extras, this.label, this.earlier, this.later);
  }

  list(items) {
    this.items = items;
    this.turnTo(0);
  }

  turnTo(place) {
    this.start = place - (place % this.size);
    const end = Math.min(this.start + this.size, this.items.length);
    const total = this.items.length.toLocaleString("en");
    this.label.textContent = end ? `${this.start + 1} to ${end} of ${total}` : "None";
    this.earlier.disabled = !this.start;
    this.later.disabled = end >= this.items.length;
    this.show(this.items.slice(this.start, end));
  }
}

export function save(blob, name) {
  const address = URL.createObjectURL(blob);
  make("a", { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), 60_000);
}
