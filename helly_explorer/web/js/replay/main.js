// The stand-alone replay, whose address follows the step.

import { makeButton } from "../dom.js";
import { fromHash, toHash } from "./links.js";
import { mountReplay } from "./mount.js";
import { notice } from "./wording.js";

/** Browsers refuse to change the address many times a second. */
const SETTLE_MILLISECONDS = 300;

/** @param {HTMLElement} root */
async function start(root) {
  let timer = 0;
  const follow = () => history.replaceState(null, "", toHash(replay.place));
  const replay = await mountReplay(root, document.getElementById("run")?.textContent ?? "", {
    standalone: true,
    place: fromHash(location.hash),
    onChange: () => {
      clearTimeout(timer);
      timer = setTimeout(follow, SETTLE_MILLISECONDS);
    },
  });
  addEventListener("hashchange", () => replay.go(fromHash(location.hash)));

  const copy = async () => {
    follow();
    try {
      await navigator.clipboard.writeText(location.href);
      replay.page.showMessage(notice("Copied a link to this screen.", "good"));
    } catch {
      replay.page.showMessage(notice(`This address opens this screen: ${location.href}`));
    }
  };
  replay.toolbar.append(makeButton("Copy link", copy));
}

const main = /** @type {HTMLElement} */ (document.querySelector("main"));
start(main).catch((error) => {
  main.textContent = "This replay cannot be shown: the file is damaged, or the browser is from before 2023.";
  throw error;
});
