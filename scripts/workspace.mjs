// Runs a workspace task for someone who has only Node and npm: installs and builds first, where needed.
//   node scripts/workspace.mjs TASK [ARGUMENTS…]
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
// Git may check files out with CRLF, while the tools write LF.
const read = (path) =>
  existsSync(join(root, path)) ? readFileSync(join(root, path), "utf8").replaceAll("\r\n", "\n") : undefined;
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

/** Runs a step on the way to a task, and shows its output only if it fails. */
function quietly(command, args, options) {
  const { status, error, stdout, stderr } = spawnSync(command, args, { cwd: root, env, encoding: "utf8", ...options });
  if (status === 0) return;
  console.error(error ? `Could not run ${command}: ${error.message}` : stdout + stderr);
  process.exit(1);
}

function install() {
  // `npm install` lays out the root's folder in its own way, and leaves the packages unlinked.
  if (read("node_modules/.package-lock.json")) rmSync(join(root, "node_modules"), { recursive: true });
  // Without a lockfile of its own, a later `npm install` would start from pnpm's links, and crash on them.
  if (!read("package-lock.json")) writeFileSync(join(root, "package-lock.json"), '{ "lockfileVersion": 3 }\n');
  // pnpm keeps a copy of the lockfile that it last installed.
  if (read("node_modules/.pnpm/lock.yaml") === read("pnpm-lock.yaml")) return;
  const { packageManager } = JSON.parse(read("package.json"));
  const args = ["--yes", packageManager, "install", "--frozen-lockfile", "--ignore-scripts"];
  console.error("Installing the dependencies…");
  // On Windows npx is a batch file, which only a shell can start.
  if (process.platform === "win32") quietly(`npx ${args.join(" ")}`, [], { shell: true });
  else quietly("npx", args);
}

/** Builds an app and the packages under it. */
function build(app) {
  if (!existsSync(join(root, "apps", app, "dist"))) console.error("Building the packages…");
  quietly(process.execPath, ["node_modules/pnpm/bin/pnpm.cjs", "run", "build", `--filter=./apps/${app}`]);
}

/** Without a `--` before them, npm takes the app's flags as its own settings, and the app would run without them. */
function refuseSwallowedFlags(app) {
  const help = spawnSync(process.execPath, [...app, "--help"], { cwd: root, encoding: "utf8" }).stdout;
  const flags = help.match(/(?<=^ +--)[\w-]+/gm) ?? [];
  const swallowed = flags.filter((flag) => `npm_config_${flag.replaceAll("-", "_")}` in env);
  if (swallowed.length === 0) return;
  console.error(`npm kept --${swallowed[0]} for itself. Put "--" before the arguments, with the quotes in PowerShell.`);
  process.exit(2);
}

const tasks = {
  install() {},
  start(args) {
    build("cli");
    refuseSwallowedFlags(["apps/cli/bin.js", "solve"]);
    node([join(root, "apps/cli/bin.js"), ...args], { cwd: userFolder });
  },
  demo(args) {
    build("demo");
    const page = join(root, "apps/demo/dist/index.html");
    console.log(`The page is one file, which opens with a double click and can be passed on:\n  ${page}`);
    console.log("It is also served here, until you press Ctrl+C:");
    pnpm(["--dir", "apps/demo", "run", "preview", ...args]);
  },
  bench(args) {
    build("bench");
    refuseSwallowedFlags(["apps/bench/dist/index.js"]);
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
