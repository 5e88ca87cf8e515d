import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** `examples/playground`. */
export const ROOT: string = fileURLToPath(new URL("..", import.meta.url));
export const DIST: string = join(ROOT, "dist");
