import { defineConfig } from "vite";
import { singleFile } from "./build/single-file.ts";

export default defineConfig({
  plugins: [singleFile()],
  build: {
    assetsInlineLimit: () => true,
    modulePreload: false,
    license: true,
    cssCodeSplit: false,
    rolldownOptions: { checks: { bundlerTimings: false }, output: { format: "iife" } },
  },
});
