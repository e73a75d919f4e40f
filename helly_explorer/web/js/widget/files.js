// Uploads, in pieces that a kernel's connection accepts, and downloads.

const CHUNK_BYTES = 2 ** 21;

class Files {
  /** `complain(text)` shows a refusal, and `report(text)` shows progress. */
  constructor(root, channel, complain, report, signal) {
    Object.assign(this, { channel, complain, report, expected: 0 });
    this.inputs = ["graph", "costs"].map((purpose) => {
      const input = make("input", "", "", { type: "file", hidden: "", "data-purpose": purpose });
      input.addEventListener("change", async () => {
        if (input.files[0]) await this.upload(input.files[0], purpose);
        input.value = ""; // or the same file could not be chosen again
      });
      return input;
    });
    const on = (name, listener) => root.addEventListener(name, listener, { signal });
    on("click", ({ target }) => {
      for (const input of this.inputs) if (target.closest(`.hx-upload-${input.dataset.purpose}`)) input.click();
      if (target.closest(".hx-download")) this.expected++;
    });
    for (const name of ["dragover", "dragleave", "drop"]) {
      on(name, (event) => {
        if (!event.dataTransfer.types.includes("Files")) return;
        event.preventDefault();
        event.stopPropagation();
        root.classList.toggle("hx-dropping", name === "dragover");
        if (name === "drop") this.upload(event.dataTransfer.files[0], "graph");
      });
    }
  }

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
      this.complain(`The browser could not read ${name}: ${error.message}`);
    }
  }

  /** Every view of an explorer hears of a download, and only the one that asked takes it. */
  download(name, data) {
    if (!this.expected) return;
    this.expected--;
    const url = URL.createObjectURL(new Blob([data], { type: "application/octet-stream" }));
    make("a", "", "", { href: url, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(url), 60000);
  }
}
