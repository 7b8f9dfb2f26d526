// An unseen element over each control of the canvas, for screen readers. It costs time in every frame, so it
// waits to be asked for.

const VERBS = { Enter: "click", " ": "click", ArrowRight: "raise", ArrowUp: "raise", ArrowLeft: "lower", ArrowDown: "lower" };

let elements = new Map();

export function offerOutline(wake, act) {
  const button = document.querySelector("#list-controls");
  button.hidden = false;
  button.onclick = () => {
    button.hidden = true;
    wake();
  };

  const outline = document.querySelector("#outline");
  outline.onclick = ({ target }) => act(target.dataset.key, "click");
  outline.onkeydown = (event) => {
    if (!VERBS[event.key]) return;
    event.preventDefault();
    act(event.target.dataset.key, VERBS[event.key]);
  };
}

function describe(element, { key, role, name, text, number, isOn, isDisabled, box }) {
  const isControl = role !== "note" && role !== "img";
  const attributes = {
    role,
    "data-key": key,
    "aria-label": name,
    "aria-valuenow": number,
    "aria-disabled": isDisabled || null,
    [role === "button" ? "aria-pressed" : "aria-checked"]: isOn,
    tabindex: isControl ? 0 : null,
  };
  for (const [attribute, value] of Object.entries(attributes)) {
    if (value === null) element.removeAttribute(attribute);
    else element.setAttribute(attribute, value);
  }

  element.textContent = text ?? "";
  const [left, top, width, height] = box.map((length) => `${length}px`);
  Object.assign(element.style, { left, top, width, height });
}

// An element lasts as long as its control, so that a reader keeps its place.
export function showOutline(json) {
  const outline = document.querySelector("#outline");
  const entries = JSON.parse(json);
  const next = new Map(entries.map(({ key }) => [key, elements.get(key) ?? document.createElement("div")]));
  for (const [key, element] of elements) {
    if (!next.has(key)) element.remove();
  }
  elements = next;

  entries.forEach((entry, place) => {
    const element = elements.get(entry.key);
    describe(element, entry);
    if (outline.children[place] !== element) outline.insertBefore(element, outline.children[place] ?? null);
  });
}
