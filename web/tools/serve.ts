// `node serve.js SITE`

import type { Server } from "node:http";
import { serve } from "./server.js";

// A browser stores work by port, so the same one is used while it is free.
const USUAL_PORT: number = 8173;

const site: string = process.argv[2];
const [, address]: [Server, string] = await serve(site, "/", USUAL_PORT).catch(
  (): Promise<[Server, string]> => serve(site, "/", 0),
);
console.log(`poselab is at ${address} until you press Ctrl+C.`);
