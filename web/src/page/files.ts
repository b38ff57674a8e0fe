// Files come by the picker or a drop, and go as downloads. None is sent anywhere.

import { type Files, randomName, type ShelvedFile } from "../messages.js";
import { ask } from "./overlays.js";

/** More would be a folder that was dropped by mistake. */
const MOST_DROPPED: number = 2000;

/** With the path that it has within the pick. */
type Named = [name: string, file: File];

/** A ROS 2 bag goes by its folder's name. If its files come without that, it is told from theirs. */
function bagFolder(files: Named[]): string {
  const names: string[] = files.map(([name]: Named): string => name);
  if (!names.includes("metadata.yaml")) return "";
  return `/${/^(.+?)(_\d+)?\.(db3|mcap)(\.zstd)?$/m.exec(names.join("\n"))?.[1] ?? "bag"}`;
}

/** Each pick is a folder of its own, so that no file is ever taken for another of its name. */
function asPick(files: Named[]): Files {
  const [folder, time]: [string, number] = [`/files/${randomName()}${bagFolder(files)}`, Date.now()];
  return new Map(files.map(([name, content]: Named): [string, ShelvedFile] => [`${folder}/${name}`, { content, time }]));
}

function named(file: File): Named {
  return [file.name, file];
}

/** There are none if the picker is cancelled. */
export function pick(title: string): Promise<Files> {
  return new Promise((resolve: (files: Files) => void): void => {
    const input: HTMLInputElement = Object.assign(document.createElement("input"), { type: "file", multiple: true });
    const answer = (): void => resolve(asPick(Array.from(input.files ?? [], named)));
    [input.onchange, input.oncancel] = [answer, answer];
    const show = (): void => input.click();
    if (navigator.userActivation?.isActive === false) ask({ text: title, button: "Choose…", agree: show, decline: answer });
    else show();
  });
}

async function gather(entry: FileSystemEntry, found: Named[]): Promise<void> {
  if (found.length >= MOST_DROPPED) throw new Error(`there are more than ${MOST_DROPPED} files in it`);
  if (entry.isFile) {
    const file: File = await new Promise((entry as FileSystemFileEntry).file.bind(entry));
    return void found.push([entry.fullPath.slice(1), file]);
  }
  const reader: FileSystemDirectoryReader = (entry as FileSystemDirectoryEntry).createReader();
  for (let batch: FileSystemEntry[]; (batch = await new Promise(reader.readEntries.bind(reader))).length > 0; ) {
    for (const inner of batch) await gather(inner, found);
  }
}

async function dropped(transfer: DataTransfer): Promise<Named[]> {
  // What was dropped can be asked for only before the first wait.
  const items: [FileSystemEntry | null, File | null][] = Array.from(
    transfer.items,
    (item: DataTransferItem): [FileSystemEntry | null, File | null] => [item.webkitGetAsEntry(), item.getAsFile()],
  );
  const found: Named[] = [];
  for (const [entry, file] of items) {
    if (entry?.isDirectory) await gather(entry, found);
    else if (file !== null) found.push(named(file));
  }
  return found;
}

export function takeDrops(take: (files: Files) => void, complain: (text: string) => void): void {
  addEventListener("dragover", (event: DragEvent): void => event.preventDefault());
  addEventListener("drop", (event: DragEvent): void => {
    event.preventDefault();
    dropped(event.dataTransfer!).then(
      (files: Named[]): void => take(asPick(files)),
      (error: Error): void => complain(`What was dropped cannot be opened: ${error.message}.`),
    );
  });
}

export function download(path: string, { content }: ShelvedFile): void {
  const href: string = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: path.split("/").at(-1) }).click();
  // The browser may ask where to put it first.
  setTimeout((): void => URL.revokeObjectURL(href), 300_000);
}
