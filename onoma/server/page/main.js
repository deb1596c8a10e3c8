// Starts the page: the token, the tabs, and the three tasks.

import { ask, setToken, takeTokenFromAddress } from "./api.js";
import * as matching from "./matching.js";
import * as reviewing from "./reviewing.js";
import * as trying from "./trying.js";
import { byId, guarded, on } from "./view.js";

const TASKS = ["try", "review", "match"];

function showTask(chosen) {
  sessionStorage.setItem("task", chosen);
  for (const task of TASKS) {
    byId(task).hidden = task !== chosen;
    byId(`tab-${task}`).setAttribute("aria-selected", task === chosen);
    byId(`tab-${task}`).tabIndex = task === chosen ? 0 : -1;
  }
}

function setUpTabs() {
  for (const [at, task] of TASKS.entries()) {
    on(`tab-${task}`, "click", () => showTask(task));
    on(`tab-${task}`, "keydown", ({ key }) => {
      const places = { ArrowLeft: at - 1, ArrowRight: (at + 1) % TASKS.length, Home: 0, End: -1 };
      if (key in places) {
        showTask(TASKS.at(places[key]));
        byId(`tab-${TASKS.at(places[key])}`).focus();
      }
    });
  }
  byId("tabs").hidden = false;
  showTask(sessionStorage.getItem("task") ?? TASKS[0]);
}

async function start() {
  takeTokenFromAddress();
  let about;
  try {
    about = await ask("page/about");
  } catch (error) {
    byId("unlock").hidden = false;
    byId("token").focus();
    if (sessionStorage.getItem("token")) {
      throw error;
    }
    return;
  }
  byId("unlock").hidden = true;
  setUpTabs();
  trying.setUp(about);
  matching.setUp(about);
  byId("try-name").focus();
  await reviewing.setUp(about);
}

on("unlock", "submit", (event) => {
  event.preventDefault();
  setToken(byId("token").value.trim());
  return start();
});
// A service that was started again has a new token, and its address differs only after the #.
addEventListener("hashchange", () => location.reload());
// A file that is dropped beside the box would otherwise replace the page.
addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => event.dataTransfer.files.length && event.preventDefault());
guarded(start)();
