// Requests to the service. The token comes after the # of the address, which a browser never sends.

export function setToken(token) {
  sessionStorage.setItem("token", token);
}

export function takeTokenFromAddress() {
  const found = location.hash.match(/token=([\w.~+=-]+)/);
  if (found) {
    setToken(found[1]);
    history.replaceState(null, "", location.pathname);
  }
}

export async function send(route, body, signal) {
  const headers = { Authorization: `Bearer ${encodeURI(sessionStorage.getItem("token") ?? "")}` };
  const request = body ? { method: "POST", body: JSON.stringify(body) } : {};
  let response;
  try {
    response = await fetch(`api/${route}`, { ...request, headers, signal });
  } catch (error) {
    signal?.throwIfAborted();
    throw new Error("The service does not answer. Is onoma serve still running?", { cause: error });
  }
  if (!response.ok) {
    throw new Error((await response.json()).error);
  }
  return response;
}

export async function ask(route, body, signal) {
  return (await send(route, body, signal)).json();
}

const BATCH = 1000;

// The results for any number of names, a batch at a time.
export async function askForAll(route, names, keywords, onProgress, signal) {
  const results = [];
  for (let at = 0; at < names.length; at += BATCH) {
    onProgress?.(at, names.length);
    const body = { names: names.slice(at, at + BATCH), ...keywords };
    results.push(...(await ask(route, body, signal)).results);
  }
  return results;
}
