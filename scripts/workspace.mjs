// Runs a workspace task for someone who has only Node and npm: installs and builds first, where needed.
//   node scripts/workspace.mjs TASK [ARGUMENTS…]
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const read = (path) => (existsSync(join(root, path)) ? readFileSync(join(root, path), "utf8") : undefined);
const env = { ...process.env, TURBO_TELEMETRY_DISABLED: "1" };
// npm runs scripts in the root, but the user's paths start from where they typed the command.
const userFolder = env.INIT_CWD ?? process.cwd();

function run(command, args, options) {
  const { status, error } = spawnSync(command, args, { cwd: root, env, stdio: "inherit", ...options });
  if (error) console.error(`Could not run ${command}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

const node = (args, options) => run(process.execPath, args, options);
const pnpm = (args, options) => node([join(root, "node_modules/pnpm/bin/pnpm.cjs"), "--silent", ...args], options);

// Standard output is kept for the task's own result.
const toStandardError = { stdio: ["ignore", 2, 2] };

function install() {
  // `npm install` lays out the root's folder in its own way, and leaves the packages unlinked.
  if (read("node_modules/.package-lock.json")) rmSync(join(root, "node_modules"), { recursive: true });
  // Without a lockfile of its own, a later `npm install` would start from pnpm's links, and crash on them.
  if (!read("package-lock.json")) writeFileSync(join(root, "package-lock.json"), '{ "lockfileVersion": 3 }\n');
  // pnpm keeps a copy of the lockfile that it last installed.
  if (read("node_modules/.pnpm/lock.yaml") === read("pnpm-lock.yaml")) return;
  const { packageManager } = JSON.parse(read("package.json"));
  const args = ["--yes", packageManager, "install", "--frozen-lockfile", "--ignore-scripts"];
  run("npx", args, { ...toStandardError, shell: process.platform === "win32" });
}

/** Builds an app and the packages under it, and shows the build's output only if it fails. */
function build(app) {
  if (!existsSync(join(root, "apps", app, "dist"))) console.error("Building the packages…");
  const args = ["node_modules/pnpm/bin/pnpm.cjs", "run", "build", `--filter=./apps/${app}`];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: root, env, encoding: "utf8" });
  if (status === 0) return;
  console.error(stdout, stderr);
  process.exit(1);
}

const tasks = {
  install() {},
  start(args) {
    build("cli");
    node([join(root, "apps/cli/bin.js"), ...args], { cwd: userFolder });
  },
  demo(args) {
    build("demo");
    pnpm(["--dir", "apps/demo", "run", "preview", ...args]);
  },
  bench(args) {
    build("bench");
    node([join(root, "apps/bench/dist/index.js"), ...args]);
  },
  test(args) {
    pnpm(["run", "test:unit", ...args]);
  },
  "test:browser"(args) {
    build("demo");
    pnpm(["--dir", "apps/demo", "run", "test:browser", ...args]);
  },
  "test:installs"(args) {
    node(["node_modules/vitest/vitest.mjs", "run", "--dir", "test/installs", "--reporter", "verbose", ...args]);
  },
  pack([folder]) {
    build("cli");
    const destination = folder ? resolve(userFolder, folder) : join(root, "tarballs");
    // Tarballs of an earlier version would be installed along with the new ones.
    if (!folder) rmSync(destination, { recursive: true, force: true });
    const packages = ["--filter", "@fair-matching/cli..."];
    pnpm([...packages, "pack", "--pack-destination", destination], { stdio: ["ignore", "ignore", 2] });
    console.log(`The tarballs are in ${destination}`);
  },
  api(args) {
    build("cli");
    node(["scripts/api-reports.mjs", ...args]);
  },
  release() {
    pnpm(["run", "changeset", "version"]);
    // Changesets does not count the root as a package, but an install from git takes its version from there.
    const { version } = JSON.parse(read("packages/fair-matching/package.json"));
    writeFileSync(join(root, "package.json"), read("package.json").replace(/(?<="version": ")[^"]+/, version));
    pnpm(["run", "format"]);
  },
};

const [task, ...args] = process.argv.slice(2);
install();
tasks[task](args);
