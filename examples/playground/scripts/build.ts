// Builds the static site in `dist/`.

import { spawnSync } from "node:child_process";
import { copyFileSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { DIST, ROOT } from "./folders.ts";

const TARGET = "wasm32-unknown-unknown";
const PROFILE = "playground";

function cargo(...args: string[]): string {
  const { error, status, stdout } = spawnSync("cargo", args, {
    cwd: ROOT,
    encoding: "utf8",
    stdio: ["ignore", "pipe", "inherit"],
  });
  if (error) throw error;
  // Cargo has said why.
  if (status !== 0) process.exit(status ?? 1);
  return stdout;
}

/** Gives the path of the WebAssembly file. */
function buildEngine(): string {
  cargo("build", "--package", "playground", "--profile", PROFILE, "--target", TARGET);
  const metadata = cargo("metadata", "--no-deps", "--format-version", "1");
  const { target_directory: target } = JSON.parse(metadata) as { target_directory: string };
  return join(target, TARGET, PROFILE, "playground.wasm");
}

/** Gives the paths of the files that went into the bundles. */
function bundle(): string[] {
  const { metafile } = buildSync({
    absWorkingDir: ROOT,
    entryPoints: ["page/main.ts", "page/worker.ts", "page/style.css"],
    outdir: DIST,
    bundle: true,
    minify: true,
    metafile: true,
    target: "es2022",
    loader: { ".scm": "text" },
  });
  return Object.keys(metafile.inputs);
}

/** The bundled packages ask that their licences go with them. */
function licences(inputs: string[]): string {
  const packageOf = (path: string): string[] =>
    /^node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path)?.slice(0, 1) ?? [];
  const texts: string[] = [];
  for (const folder of new Set(inputs.flatMap(packageOf))) {
    const files = readdirSync(join(ROOT, folder));
    for (const file of files.filter((name: string): boolean => /^licen[cs]e/i.test(name))) {
      const name = folder.replace("node_modules/", "");
      texts.push(`${name}\n\n${readFileSync(join(ROOT, folder, file), "utf8")}`);
    }
  }
  return texts.join("\n\n");
}

const engine = buildEngine();
rmSync(DIST, { recursive: true, force: true });
const inputs = bundle();
writeFileSync(join(DIST, "licences.txt"), licences(inputs));
copyFileSync(engine, join(DIST, "playground.wasm"));
for (const file of ["index.html", "icon.svg"]) {
  copyFileSync(join(ROOT, "page", file), join(DIST, file));
}
