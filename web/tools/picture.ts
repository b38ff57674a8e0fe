// Makes the manual's picture of the built site: `node picture.js PNG`, in the `web` folder.

import type { BrowserContextOptions, Page } from "playwright-core";
import { openBrowser, PHONE, type Visitor } from "../tests/visitor.js";

const TABLET: BrowserContextOptions = { ...PHONE, viewport: { width: 1080, height: 760 } };

const browser: Awaited<ReturnType<typeof openBrowser>> = await openBrowser("WebGL 2");

async function screen(device: BrowserContextOptions, link: string): Promise<string> {
  const visitor: Visitor = await browser.visitor(device);
  await visitor.go(link);
  const png: Buffer = await visitor.page.screenshot();
  await visitor.page.close();
  const frame: string = "height: 760px; border: 12px solid #3c4048; border-radius: 28px";
  return `<img style="${frame}" src="data:image/png;base64,${png.toString("base64")}">`;
}

const screens: string[] = [await screen(PHONE, "#lesson=quaternions&step=4"), await screen(TABLET, "#example=trackball")];
const sheet: Page = (await browser.visitor({ viewport: { width: 1600, height: 800 } })).page;
await sheet.setContent(`<div style="display: inline-flex; gap: 32px">${screens.join("")}</div>`);
await sheet.locator("div").screenshot({ path: process.argv[2], omitBackground: true });
await browser.close();
