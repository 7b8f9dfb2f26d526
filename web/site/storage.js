// What the program keeps between visits.
//
// Drafts are shared by the tabs of one site. The session is kept twice: for a later visit, and for this entry of
// this tab's history. So a reload finds its own work, whatever other tabs and frames have done.

const SESSION = "session.toml";
// Version 0.2 kept the open lecture apart from the session. That entry is now only read.
const OF_A_VISIT = [SESSION, "lecture.toml"];
// Version 0.2 had this one prefix for all sites of an origin. Each site still finds what is under it, and a draft
// moves to the site that opens it.
const SHARED_PREFIX = "srr-explorer/";

// The drafts that this page has stored, and those whose last write failed.
const written = new Set();
const unwritten = new Set();
let visit;

// A site is a folder of its origin.
const sitePrefix = () => `srr-explorer:${new URL(".", location.href).pathname}`;
// A frame is part of someone else's page, so it leaves alone what the site last had open.
const isFramed = () => window !== window.top;

function visitKey(name) {
  if (!visit) {
    visit = history.state?.visit ?? Math.random().toString(36).slice(2);
    history.replaceState({ visit }, "");
  }
  return `${SHARED_PREFIX}${visit}/${name}`;
}

// Where storage is switched off, there is nothing to find. It is writing that reports it.
function ifAllowed(action, otherwise) {
  try {
    return action();
  } catch {
    return otherwise;
  }
}

function remove(name) {
  for (const prefix of [sitePrefix(), SHARED_PREFIX]) localStorage.removeItem(prefix + name);
}

export function isReload() {
  return ifAllowed(() => sessionStorage.getItem(visitKey(SESSION)) !== null, false);
}

export function storedNames() {
  const keys = ifAllowed(() => Object.keys(localStorage), []);
  const under = (prefix) => keys.filter((key) => key.startsWith(prefix)).map((key) => key.slice(prefix.length));
  // A name with a slash belongs to a site in a subfolder.
  return [...under(sitePrefix()), ...under(SHARED_PREFIX)].filter((name) => !name.includes("/"));
}

export function stored(name) {
  if (OF_A_VISIT.includes(name)) {
    if (isReload()) return sessionStorage.getItem(visitKey(name));
    if (isFramed()) return null;
  }
  return ifAllowed(() => localStorage.getItem(sitePrefix() + name) ?? localStorage.getItem(SHARED_PREFIX + name), null);
}

export function store(name, text) {
  if (name === SESSION) {
    sessionStorage.setItem(visitKey(name), text);
    if (!isFramed()) localStorage.setItem(sitePrefix() + name, text);
  } else if (text === undefined) {
    written.delete(sitePrefix() + name);
    unwritten.delete(name);
    remove(name);
  } else {
    unwritten.add(name);
    localStorage.setItem(sitePrefix() + name, text);
    unwritten.delete(name);
    written.add(sitePrefix() + name);
  }
}

export function guardDrafts() {
  // Without https another tab cannot tell that this one is open, and may take over its draft. This puts it back.
  addEventListener("storage", ({ key, oldValue, newValue }) => {
    if (newValue === null && written.has(key) && localStorage.getItem(key) === null) {
      ifAllowed(() => localStorage.setItem(key, oldValue));
    }
  });

  // The browser asks before it closes a page whose work is stored nowhere. A frame must not hold up its host.
  addEventListener("beforeunload", (event) => {
    if (unwritten.size > 0 && !isFramed()) event.preventDefault();
  });
}

export function forgetSession() {
  for (const name of OF_A_VISIT) {
    ifAllowed(() => sessionStorage.removeItem(visitKey(name)));
    if (!isFramed()) ifAllowed(() => remove(name));
  }
}
