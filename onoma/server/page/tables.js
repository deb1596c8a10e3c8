// Choosing a table and its columns, and getting it back with more. The service keeps no copy.

import { ask, send } from "./api.js";
import { count, guarded, make, named, save } from "./view.js";

const LARGEST_FILE = 64 * 2 ** 20;
const ENCODINGS = "cp1256 cp1251 cp1252 cp1253 cp1255 cp874 koi8-r cp932 cp949 gb18030 big5";

function inBase64(file) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result.split("base64,")[1] ?? "");
    reader.onerror = () => reject(new Error(`${file.name} cannot be read.`));
    reader.readAsDataURL(file);
  });
}

// A first guess: the column with most letters that are not Latin, or else one headed "name".
function likeliestColumn(table) {
  const sample = table.rows.slice(0, 200);
  const scores = table.headings.map((heading, column) => {
    const others = sample.filter((row) => /(?!\p{Script=Latin})\p{L}/u.test(row[column]));
    return others.length + (/name/i.test(heading) ? 0.5 : 0);
  });
  return scores.indexOf(Math.max(...scores));
}

export class Picker {
  // `options` is shown once a table has been read.
  constructor(box, options) {
    this.options = options;
    this.details = make("div");
    const input = make("input", { type: "file" });
    input.addEventListener("change", guarded(() => this.open(input.files[0])));
    const drop = make("label", { class: "drop" }, "Drop a CSV file or a workbook here", input);
    drop.addEventListener("dragover", () => drop.classList.add("over"));
    drop.addEventListener("dragleave", () => drop.classList.remove("over"));
    drop.addEventListener("drop", guarded((event) => {
      event.preventDefault();
      drop.classList.remove("over");
      input.files = event.dataTransfer.files;
      return this.open(input.files[0]);
    }));
    this.input = input;
    box.replaceChildren(drop, this.details);
  }

  clear() {
    this.input.value = "";
    this.details.replaceChildren();
    this.options.hidden = true;
  }

  async open(file) {
    if (!file) {
      return;
    }
    if (file.size > LARGEST_FILE) {
      throw new Error(`${file.name} is over 64 MB. The command onoma decode takes any size.`);
    }
    await this.read({ name: file.name, data: await inBase64(file) });
  }

  async read(upload) {
    this.upload = upload;
    this.options.hidden = true;
    this.details.replaceChildren(make("p", { class: "hint", role: "status" }, "Reading…"));
    try {
      this.table = await ask("page/read", upload);
    } catch (error) {
      this.details.replaceChildren(/encoding/.test(error.message) ? this.encodingChoice() : "");
      throw error;
    }
    this.showTable();
    this.options.hidden = false;
  }

  choice(label, keyword, values, chosen) {
    const onchange = (event) => this.read({ ...this.upload, [keyword]: event.target.value || null });
    const options = values.map((value) => new Option(value || "Detect", value, false, value === chosen));
    return make("label", {}, label, make("select", { onchange }, ...options));
  }

  encodingChoice() {
    return this.choice("Encoding", "encoding", ["", ...ENCODINGS.split(" ")], this.upload.encoding);
  }

  showTable() {
    const { table, upload } = this;
    const likeliest = likeliestColumn(table);
    this.boxes = table.headings.map((_, column) =>
      make("input", { type: "checkbox", checked: column === likeliest }));
    const columns = table.headings.map((heading, column) => {
      const example = table.rows.find((row) => row[column])?.[column] ?? "";
      const hint = make("bdi", { class: "hint" }, example.slice(0, 30));
      return make("label", { class: "check" }, this.boxes[column], named(heading), hint);
    });
    const onchange = (event) => this.read({ ...upload, header: event.target.checked });
    const header = make("input", { type: "checkbox", checked: table.header, onchange });
    const mayBeMisread = upload.encoding || table.warnings.some((text) => /encoding/.test(text));
    const settings = make("div", { class: "controls" },
      table.sheets.length > 1 && this.choice("Sheet", "sheet", table.sheets, table.sheet),
      mayBeMisread && this.encodingChoice(),
      make("label", { class: "check" }, header, "The first row has headings"));
    const legend = `Which columns of the ${count(table.rows.length, "row")} hold the name?`;
    this.details.replaceChildren(
      ...table.warnings.map((text) => make("p", { class: "note" }, text)),
      settings,
      make("fieldset", {}, make("legend", {}, legend), ...columns));
  }

  // All that a task needs: the file, and the cells of each row's name.
  chosen() {
    const { table, upload } = this;
    const columns = this.boxes.flatMap((box, column) => (box.checked ? [column] : []));
    if (!columns.length) {
      throw new Error("Choose the column that holds the names.");
    }
    return {
      upload,
      ending: table.ending,
      lines: table.lines,
      faults: table.faults,
      headings: columns.map((column) => table.headings[column]),
      names: table.rows.map((row) => columns.map((column) => row[column])),
    };
  }
}

export function stemOf(name) {
  return name.replace(/\.gz$/i, "").replace(/\.[^.]*$/, "");
}

// `columns` has a heading and the values for each new one.
export async function download(chosen, columns, label) {
  const response = await send("page/write", { ...chosen.upload, columns });
  const stem = stemOf(chosen.upload.name);
  const ending = chosen.ending || chosen.upload.name.slice(stem.length).replace(/\.gz$/i, "");
  save(await response.blob(), `${stem} (${label})${ending}`);
}
