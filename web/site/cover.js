// The cover over the canvas: progress at first, and any trouble that the program cannot show itself.

import { forgetSession } from "./storage.js";

const find = (selector) => document.querySelector(selector);
let isTroubled = false;

export const progressBar = () => find("#cover progress");

export function uncover() {
  find("#cover").hidden = !isTroubled;
}

// The first trouble is the cause of any others, so it stays.
export function showTrouble(advice, details, { offersFreshStart = false } = {}) {
  if (isTroubled) return;
  isTroubled = true;

  find("#cover [role=status]").textContent = advice;
  find("#cover pre").textContent = details ?? "";
  find("#cover pre").hidden = !details;
  find("#afresh").hidden = !offersFreshStart;
  progressBar().hidden = true;
  find("#ways-on").hidden = false;
  find("#cover").hidden = false;

  find("#reload").onclick = () => location.reload();
  // For a scene that would stop it again. Drafts stay.
  find("#afresh").onclick = () => {
    forgetSession();
    history.replaceState(null, "", location.pathname + location.search);
    location.reload();
  };
}
