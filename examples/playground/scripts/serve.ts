// Serves `dist/` until it is interrupted. The one argument is a port.

import { type Site, serve } from "./server.ts";

const USUAL_PORT = 8047;

/** Another port will do as well, unless the user has named one. */
function start(port: string | undefined): Promise<Site> {
  if (port !== undefined) return serve(Number(port));
  return serve(USUAL_PORT).catch((): Promise<Site> => serve(0));
}

try {
  const { url } = await start(process.argv[2]);
  console.log(`The playground is at ${url} (Ctrl-C ends it)`);
} catch (error) {
  console.error(`error: can't serve: ${error instanceof Error ? error.message : String(error)}`);
  process.exitCode = 1;
}
