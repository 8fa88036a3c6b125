import { readdirSync, readFileSync } from "node:fs";

import type { Plugin } from "vite";

const PACKAGE = new URL("node_modules/pdfjs-dist/", import.meta.url);
// A PDF's own scripts are never run, and Liberation's licence is not ours: the system's fonts stand in for it.
const LEFT_OUT = /quickjs|liberation/i;

/** Ships what pdf.js fetches by name when a page needs it: image decoders, standard fonts and character maps. */
export function pdfjsFiles(): Plugin {
  return {
    name: "pdfjs-files",
    generateBundle() {
      const { version } = JSON.parse(readFileSync(new URL("package.json", PACKAGE), "utf8"));
      for (const folder of ["wasm", "standard_fonts", "cmaps", "iccs"]) {
        for (const name of readdirSync(new URL(folder, PACKAGE)).filter((name) => !LEFT_OUT.test(name))) {
          const source = readFileSync(new URL(`${folder}/${name}`, PACKAGE));
          this.emitFile({ type: "asset", fileName: `assets/pdfjs-${version}/${folder}/${name}`, source });
        }
      }
    },
  };
}
