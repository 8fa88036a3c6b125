import react from "@vitejs/plugin-react";
import { defineConfig } from "vitest/config";

import { pdfjsFiles } from "./pdfjs.files.ts";

const backend = { target: "http://127.0.0.1:8000", changeOrigin: false };

export default defineConfig(({ command }) => ({
  base: command === "build" ? "/static/app/" : "/",
  plugins: [react(), pdfjsFiles()],
  resolve: { alias: { "@": "/src" } },
  build: {
    outDir: "../datarefs/static/app",
    emptyOutDir: true,
    // The content security policy allows no data: URLs.
    assetsInlineLimit: 0,
    cssCodeSplit: false,
    cssTarget: ["chrome123", "firefox125", "safari17.5"],
    license: { fileName: "licenses.md" },
  },
  server: { proxy: { "/api": backend, "/admin": backend, "/static": backend, "/published": backend } },
  test: { environment: "happy-dom", maxWorkers: 1 },
}));
