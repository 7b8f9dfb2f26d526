// What the program keeps between visits.
//
// Drafts are for every tab. The session and the open lecture are kept twice: for a later visit, and for this
// entry of this tab's history. So a reload finds its own work, whatever other tabs and frames have done.

const PREFIX = "srr-explorer/";
const OF_A_VISIT = ["session.toml", "lecture.toml"];

let visit;

function ownKey(name) {
  if (!visit) {
    visit = history.state?.visit ?? Math.random().toString(36).slice(2);
    history.replaceState({ visit }, "");
  }
  return `${PREFIX}${visit}/${name}`;
}

// Where storage is switched off, there is nothing to find. It is writing that reports it.
function ifAllowed(action, otherwise) {
  try {
    return action();
  } catch {
    return otherwise;
  }
}

function write(storage, key, text) {
  if (text === undefined) storage.removeItem(key);
  else storage.setItem(key, text);
}

export function isReload() {
  return ifAllowed(() => sessionStorage.getItem(ownKey("session.toml")) !== null, false);
}

export function storedNames() {
  const keys = ifAllowed(() => Object.keys(localStorage), []);
  return keys.filter((key) => key.startsWith(PREFIX)).map((key) => key.slice(PREFIX.length));
}

export function stored(name) {
  if (OF_A_VISIT.includes(name) && isReload()) return sessionStorage.getItem(ownKey(name));
  return ifAllowed(() => localStorage.getItem(PREFIX + name), null);
}

export function store(name, text) {
  if (!OF_A_VISIT.includes(name)) return write(localStorage, PREFIX + name, text);

  write(sessionStorage, ownKey(name), text);
  // Both go together, so that one tab's session never meets another's lecture.
  for (const each of OF_A_VISIT) {
    write(localStorage, PREFIX + each, sessionStorage.getItem(ownKey(each)) ?? undefined);
  }
}

export function forgetSession() {
  for (const name of OF_A_VISIT) ifAllowed(() => store(name, undefined));
}
