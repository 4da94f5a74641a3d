// Files that are dropped on the page, or chosen in a dialogue.
import { attempt, byId, onClick } from "./dom.ts";

/** Far more than a disk holds. */
const MAX_BYTES = 4 * 1024 * 1024;

type Take = (file: File) => Promise<void>;

export function onDrop(take: Take): void {
  const hasFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes("Files") ?? false;
  document.addEventListener("dragover", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    byId("drop").hidden = false;
  });
  byId("drop").addEventListener("dragleave", () => (byId("drop").hidden = true));
  document.addEventListener("drop", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    byId("drop").hidden = true;
    void takeEach([...(event.dataTransfer?.files ?? [])], take);
  });
}

/** The button opens the hidden input's dialogue. */
export function onChoice(buttonId: string, inputId: string, take: Take): void {
  const input = byId<HTMLInputElement>(inputId);
  onClick(buttonId, () => input.click());
  input.onchange = () => {
    const files = [...(input.files ?? [])];
    // So that the same file can be chosen again.
    input.value = "";
    void takeEach(files, take);
  };
}

async function takeEach(files: File[], take: Take): Promise<void> {
  for (const file of files) {
    await attempt(() => {
      if (file.size > MAX_BYTES) throw new Error(`The file ${file.name} is over the limit of ${MAX_BYTES} bytes`);
      return take(file);
    });
  }
}
