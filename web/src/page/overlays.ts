// What the page shows over the program's canvas. Any text from outside goes in as text only.

/** Work that is over sooner than this is not worth showing. */
const PATIENCE_MS: number = 300;

export function element<T extends HTMLElement = HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

export function showLoaded(fraction: number): void {
  element<HTMLProgressElement>("loaded").value = fraction;
}

export function showFailure(advice: string, cause: string): void {
  [element("cover").hidden, element("loaded").hidden] = [false, true];
  [element("status").textContent, element("detail").textContent] = [advice, cause];
}

export function uncover(): void {
  element("cover").hidden = true;
}

let workTimer: ReturnType<typeof setTimeout> | undefined;

export function showWork(doing: string, canCancel: boolean): void {
  hideWork();
  workTimer = setTimeout((): void => {
    element("doing").textContent = `${doing}…`;
    element("cancel").hidden = !canCancel;
    element("work").hidden = false;
  }, PATIENCE_MS);
}

export function showProgress(fraction: number, cancel: () => void): void {
  element<HTMLProgressElement>("done").value = fraction;
  element<HTMLButtonElement>("cancel").disabled = false;
  element("cancel").onclick = cancel;
}

export function hideWork(): void {
  clearTimeout(workTimer);
  element("work").hidden = true;
  element("done").removeAttribute("value");
  element<HTMLButtonElement>("cancel").disabled = true;
}

export interface Question {
  text: string;
  /** For the user to copy by hand. */
  offered?: string;
  button: string;
  agree: () => void;
  decline?: () => void;
}

/** For what a browser allows only straight after a click, where the program's own came too early. */
export function ask({ text, offered, button, agree, decline }: Question): void {
  const [dialog, box]: [HTMLDialogElement, HTMLTextAreaElement] = [element("question"), element("offered")];
  [element("asked").textContent, element("agree").textContent] = [text, button];
  [box.value, box.hidden] = [offered ?? "", offered === undefined];
  dialog.onclose = decline ?? null;
  element("agree").onclick = (): void => {
    dialog.onclose = null;
    agree();
  };
  dialog.showModal();
}
