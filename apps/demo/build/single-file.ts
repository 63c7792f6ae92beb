// Builds the page as one file. The parts stand in the order in which they are needed, and those that few visitors need
// are packed as inert text at the end, so the page is at work before the browser has read them.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { build, type Plugin, type Rolldown } from "vite";

type Output = Rolldown.OutputAsset | Rolldown.OutputChunk;

const pathOf = (name: string): string => fileURLToPath(new URL(name, import.meta.url));

export function singleFile(): Plugin {
  return {
    name: "single-file",
    generateBundle: {
      order: "post",
      async handler(_, bundle): Promise<void> {
        const page = Object.values(bundle);
        const [light, full] = await Promise.all([buildWorker([withoutImportsOnDemand]), buildWorker([])]);
        const [style, script] = [textOf(page, ".css"), asScriptText(textOf(page, ".js"))];
        const head = `<meta http-equiv="Content-Security-Policy" content="${policyFor(script, style)}"><style>${style}</style>`;
        const body = [
          inert("light-worker", asScriptText(textOf(light, ".js"))),
          `<script>${script}</script>`,
          packed("full-worker", textOf(full, ".js")),
          packed("highs", readFileSync(createRequire(import.meta.url).resolve("highs/runtime"))),
          inert("licences", asScriptText(textOf([...page, ...full], "license.md"))),
        ];
        const source = textOf(page, ".html")
          .replace(/<script type="module".*<\/script>|<link rel="stylesheet".*>/g, "")
          .replace(/<\/head>|<\/body>/g, (end) => (end === "</head>" ? head : body.join("\n")) + end);
        for (const name of Object.keys(bundle)) if (name !== "index.html") delete bundle[name];
        Object.assign(bundle["index.html"], { source });
      },
    },
  };
}

/** What a package imports on demand is large and seldom needed: the code for workbooks, and HiGHS. */
const withoutImportsOnDemand: Plugin = {
  name: "without-imports-on-demand",
  resolveDynamicImport: () => pathOf("../src/worker/left-out.ts"),
};

async function buildWorker(plugins: Plugin[]): Promise<Output[]> {
  const built = await build({
    configFile: false,
    logLevel: "error",
    plugins,
    // HiGHS looks for its WebAssembly beside this address, unless it is given the bytes, as it is here.
    define: { "import.meta.url": "location.href" },
    build: {
      write: false,
      license: true,
      modulePreload: false,
      rolldownOptions: { input: pathOf("../src/worker/worker.ts"), output: { format: "iife" } },
    },
  });
  return (built as Rolldown.RolldownOutput).output;
}

function textOf(outputs: Output[], ending: string): string {
  return outputs
    .filter(({ fileName }) => fileName.endsWith(ending))
    .map((output) => (output.type === "chunk" ? output.code : Buffer.from(output.source).toString()))
    .join("\n");
}

/** Escapes what an HTML parser would act on, or alter, inside a script. Minified code has these only in its literals. */
function asScriptText(code: string): string {
  return code.replace(/<(?=\/script|!--)|\0/gi, (sign) => (sign === "<" ? "\\x3C" : "\\x00")).replaceAll("\r\n", "\n");
}

const inert = (part: string, text: string): string => `<script type="text/plain" data-part="${part}">${text}</script>`;

/** Gzip in base64. It comes in pieces, between which the parser can give way to the page's own work. */
function packed(part: string, content: string | Uint8Array): string {
  const pieces =
    gzipSync(content, { level: 9 })
      .toString("base64")
      .match(/.{1,32000}/g) ?? [];
  return pieces.map((piece) => inert(part, piece)).join("");
}

/** People's choices are personal data, so the browser is told to refuse every connection. The workers inherit this. */
function policyFor(script: string, style: string): string {
  const hashOf = (text: string): string => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
  return [
    "default-src 'none'",
    `script-src ${hashOf(script)} 'wasm-unsafe-eval'`,
    `style-src ${hashOf(style)}`,
    "worker-src blob:",
    "font-src data:",
    "img-src data:",
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
}
