import { zipSync } from "fflate";
import { MAX_FILE_BYTES } from "../../common/binary/inflate.ts";
import type { Session } from "../../common/client/session.ts";
import { element } from "../ui/dom.ts";
import { download } from "../ui/download.ts";
import { toast } from "../ui/toast.ts";
import { ListeningState } from "./listening_state.ts";

/** Several files belong together, as a model and its textures do, so they go as one zip. */
async function bundle(files: File[]): Promise<File> {
  if (files.length === 1) return files[0];
  if (files.reduce((sum, { size }) => sum + size, 0) > MAX_FILE_BYTES) {
    throw new Error(`Those files are larger than ${MAX_FILE_BYTES / 2 ** 20} MiB.`);
  }
  const entries = await Promise.all(files.map(async (file) => [file.name, new Uint8Array(await file.arrayBuffer())]));
  return new File([zipSync(Object.fromEntries(entries), { level: 0 }).slice()], "the dropped files");
}

/** Files that the player drops on the window or chooses, and those that the server gives them. */
export class FilesState extends ListeningState {
  readonly #session: Session;

  constructor(session: Session) {
    super("files");
    this.#session = session;
  }

  protected override initialize(): void {
    const chooser = element<HTMLInputElement>("import-chooser"), sign = element("drop-sign");
    this.listen(window, "dragover", (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      sign.hidden = false;
    });
    this.listen(window, "dragleave", ({ relatedTarget }) => relatedTarget || (sign.hidden = true));
    this.listen(window, "drop", (event) => {
      sign.hidden = true;
      if (!event.dataTransfer?.files.length) return;
      event.preventDefault();
      this.#send([...event.dataTransfer.files]);
    });
    this.listen(element("import"), "click", () => chooser.click());
    this.listen(chooser, "change", () => {
      if (chooser.files?.length) this.#send([...chooser.files]);
      chooser.value = "";
    });
    this.keep(this.#session.hands.on("download", ({ name, hash }) => this.#save(name, hash)));
  }

  async #send(files: File[]): Promise<void> {
    try {
      const file = await bundle(files);
      toast(`Reading ${file.name}…`);
      await this.#session.upload(file.name, file);
    } catch (error) {
      toast((error as Error).message);
    }
  }

  async #save(name: string, hash: string): Promise<void> {
    const bytes = await this.#session.catalogue.fetch("bytes", hash).catch(() => undefined);
    if (!bytes) return toast(`${name} could not be fetched. Try again.`);
    download(name, new Blob([bytes.slice()], { type: "application/octet-stream" }));
    toast(`Saved ${name}`);
  }
}
