// Uploads, in pieces that a kernel's connection accepts, and downloads.

/** @import { Channel } from "./channel.js" */
import { MAX_BYTES } from "../constants.js";
import { make, within } from "../dom.js";

const CHUNK_BYTES = 2 ** 21;

export class Files {
  expected = 0;

  /**
   * @param {HTMLElement} root @param {Channel} channel
   * @param {(text: string) => void} complain shows a refusal
   * @param {(text: string) => void} report shows progress
   * @param {AbortSignal} signal
   */
  constructor(root, channel, complain, report, signal) {
    this.channel = channel;
    this.complain = complain;
    this.report = report;
    this.inputs = ["graph", "costs", "vertices"].map((purpose) => {
      const input = make("input", "", "", { type: "file", hidden: "", "data-purpose": purpose });
      input.addEventListener("change", async () => {
        if (input.files?.[0]) await this.upload(input.files[0], purpose);
        input.value = ""; // or the same file could not be chosen again
      });
      return input;
    });
    const clicked = (/** @type {MouseEvent} */ event) => {
      for (const input of this.inputs) if (within(event, `.hx-upload-${input.dataset.purpose}`)) input.click();
      if (within(event, ".hx-download")) this.expected++;
    };
    root.addEventListener("click", clicked, { signal });
    const dragged = (/** @type {DragEvent} */ event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      event.stopPropagation();
      root.classList.toggle("hx-dropping", event.type === "dragover");
      if (event.type === "drop") this.upload(event.dataTransfer.files[0], "graph");
    };
    for (const name of /** @type {const} */ (["dragover", "dragleave", "drop"]))
      root.addEventListener(name, dragged, { signal });
  }

  /** @param {File} file @param {string} purpose */
  async upload(file, purpose) {
    const { name, size } = file;
    if (size > MAX_BYTES) return this.complain(`${name} is larger than the limit of ${MAX_BYTES / 1e6} MB.`);
    try {
      for (let offset = 0; offset === 0 || offset < size; offset += CHUNK_BYTES) {
        this.report(size > CHUNK_BYTES ? `Uploading… ${Math.round((100 * offset) / size)}%` : "");
        const buffers = [await file.slice(offset, offset + CHUNK_BYTES).arrayBuffer()];
        if (offset + CHUNK_BYTES >= size) this.report("");
        await this.channel.send("receive", [purpose, name, offset, size], { buffers });
      }
    } catch (error) {
      this.report("");
      this.complain(`The browser could not read ${name}: ${error instanceof Error ? error.message : error}`);
    }
  }

  /** Every view of an explorer hears of a download, and only the one that asked takes it.
   * @param {string} name @param {BlobPart} data */
  download(name, data) {
    if (!this.expected) return;
    this.expected--;
    const url = URL.createObjectURL(new Blob([data], { type: "application/octet-stream" }));
    make("a", "", "", { href: url, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(url), 60000);
  }
}
