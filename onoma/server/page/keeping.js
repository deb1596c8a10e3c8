// What a review keeps in this browser, so that a reload loses nothing.
// The table is large, so it goes to IndexedDB. A correction goes to localStorage, which is written at once.

function inDatabase(mode, act) {
  return new Promise((resolve, reject) => {
    const opening = indexedDB.open("onoma");
    opening.onupgradeneeded = () => opening.result.createObjectStore("review");
    opening.onerror = () => reject(opening.error);
    opening.onsuccess = () => {
      const transaction = opening.result.transaction("review", mode);
      const request = act(transaction.objectStore("review"));
      transaction.oncomplete = () => resolve(request.result);
      transaction.onabort = () => reject(transaction.error);
      opening.result.close();
    };
  });
}

export function keepTable(table) {
  return inDatabase("readwrite", (store) => store.put(table, table.id));
}

// The newest, if there are several from several tabs.
export async function keptTable() {
  const ids = await inDatabase("readonly", (store) => store.getAllKeys());
  const own = sessionStorage.getItem("review");
  const id = ids.includes(own) ? own : ids.at(-1);
  return id && inDatabase("readonly", (store) => store.get(id));
}

// A map whose every change is stored.
export class KeptMap extends Map {
  constructor(id, name) {
    super();
    this.prefix = `${id} ${name} `;
    for (const [key, value] of Object.entries(localStorage)) {
      if (key.startsWith(this.prefix)) {
        super.set(JSON.parse(key.slice(this.prefix.length)), JSON.parse(value));
      }
    }
  }

  set(key, value) {
    super.set(key, value);
    try {
      localStorage.setItem(this.prefix + JSON.stringify(key), JSON.stringify(value));
    } catch {
      throw new Error("The browser can keep no more corrections. Download the table before a reload.");
    }
    return this;
  }

  delete(key) {
    localStorage.removeItem(this.prefix + JSON.stringify(key));
    return super.delete(key);
  }
}

export function forget(id) {
  for (const key of Object.keys(localStorage)) {
    if (key.startsWith(`${id} `)) {
      localStorage.removeItem(key);
    }
  }
  return inDatabase("readwrite", (store) => store.delete(id));
}
