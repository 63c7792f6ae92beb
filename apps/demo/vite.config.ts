import { defineConfig, type Plugin } from "vite";

// People's choices are personal data, so the browser is told to refuse every connection. Workers that start from a
// blob inherit the policy.
const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "worker-src blob:",
  "font-src data:",
  "img-src data:",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");

/** Only in a build, since Vite's development server needs a socket. */
const contentSecurityPolicy: Plugin = {
  name: "content-security-policy",
  apply: "build",
  transformIndexHtml: () => [{ tag: "meta", attrs: { "http-equiv": "Content-Security-Policy", content: POLICY } }],
};

export default defineConfig({
  base: "./",
  plugins: [contentSecurityPolicy],
  // Nothing may be left to fetch later: not a font, and not the workbook code that the reader imports on demand.
  build: { assetsInlineLimit: () => true, modulePreload: false },
  worker: { rolldownOptions: { output: { codeSplitting: false } } },
});
