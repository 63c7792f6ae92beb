// Compares each built library's public entry with its report in api/, and looks for exports without a doc comment.
//   node scripts/api-reports.mjs [--update]
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Extractor, ExtractorConfig } from "@microsoft/api-extractor";
import { LIBRARIES } from "./layers.mjs";

const root = fileURLToPath(new URL("..", import.meta.url));
const isUpdate = process.argv.includes("--update");
const scratch = mkdtempSync(join(tmpdir(), "fair-matching-api-"));
const { compilerOptions } = JSON.parse(readFileSync(join(root, "tsconfig.base.json"), "utf8"));

function configOf(library) {
  const projectFolder = join(root, "packages", library);
  const entry = join(projectFolder, "dist/index.d.ts");
  return ExtractorConfig.prepare({
    packageJsonFullPath: join(projectFolder, "package.json"),
    configObject: {
      projectFolder,
      mainEntryPointFilePath: entry,
      newlineKind: "lf",
      compiler: { overrideTsconfig: { compilerOptions, files: [entry] } },
      apiReport: {
        enabled: true,
        reportFileName: library,
        reportFolder: join(root, "api"),
        reportTempFolder: scratch,
        // A type that is not exported is still part of each signature that uses it.
        includeForgottenExports: true,
      },
      messages: {
        compilerMessageReporting: { default: { logLevel: "error" } },
        extractorMessageReporting: { default: { logLevel: "none" } },
        tsdocMessageReporting: { default: { logLevel: "none" } },
      },
    },
  });
}

/** The exports that a report marks as undocumented. A member of a documented type may speak for itself. */
function undocumentedIn(library) {
  const report = readFileSync(join(scratch, `${library}.api.md`), "utf8");
  return [...report.matchAll(/^\/\/ @public \(undocumented\)\nexport (?:abstract )?\w+ (\w+)/gm)].map(
    ([, name]) => name,
  );
}

function faultsOf(library) {
  const faults = [];
  const { apiReportChanged } = Extractor.invoke(configOf(library), {
    localBuild: isUpdate,
    printApiReportDiff: !isUpdate,
    messageCallback(message) {
      if (message.logLevel === "error") faults.push(message.formatMessageWithLocation(root));
      message.handled = message.messageId !== "console-api-report-diff";
    },
  });
  if (apiReportChanged && !isUpdate)
    faults.push(`The API differs from api/${library}.api.md. If that is meant, run: npm run api:update`);
  return [...faults, ...undocumentedIn(library).map((name) => `packages/${library}: ${name} has no doc comment.`)];
}

const faults = LIBRARIES.flatMap(faultsOf);
rmSync(scratch, { recursive: true });
console.log(faults.join("\n") || `The ${LIBRARIES.length} API reports are up to date.`);
process.exitCode = faults.length > 0 ? 1 : 0;
