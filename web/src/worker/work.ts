// Tells the page how a task is getting on, and hears whether it is cancelled.
//
// A busy worker gets no messages, and memory can be shared only on a host with special headers.
// So the worker gives the page a ticket, a blob's address, which the page revokes to cancel.

import { post } from "./page.js";

const INTERVAL_MS: number = 150;

let ticket: string | undefined;
let toldAt: number = 0;
let depth: number = 0;

export function beginWork(doing: string, canCancel: boolean): void {
  // A task that draws a picture runs that picture's own tasks within itself.
  if (depth++ > 0) return;
  toldAt = performance.now();
  post({ kind: "working", doing, canCancel });
}

export function goesOn(fraction: number): boolean {
  if (depth !== 1 || performance.now() - toldAt < INTERVAL_MS) return true;
  const isWanted: boolean = ticket === undefined || isValid(ticket);
  ticket ??= URL.createObjectURL(new Blob());
  toldAt = performance.now();
  post({ kind: "progress", fraction, ticket });
  return isWanted;
}

export function endWork(): void {
  if (--depth > 0) return;
  if (ticket !== undefined) URL.revokeObjectURL(ticket);
  ticket = undefined;
  post({ kind: "worked" });
}

function isValid(address: string): boolean {
  const request: XMLHttpRequest = new XMLHttpRequest();
  try {
    request.open("GET", address, false);
    request.send();
    return request.status === 200;
  } catch {
    return false;
  }
}
