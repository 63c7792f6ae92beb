// npm installs a git repository as one package, so the root's `prepare` builds the whole workspace into one, straight
// from the sources. The entries share their chunks: a graph made through one entry is known to all the others.
import { keepConstants } from "../tsup.config.mjs";
import { LIBRARIES, packageName } from "./layers.mjs";

const libraries = Object.fromEntries(LIBRARIES.map((library) => [library, `packages/${library}/src/index.ts`]));
const paths = Object.fromEntries(
  LIBRARIES.flatMap((library) => [
    [packageName(library), [`./packages/${library}/src/index.ts`]],
    [`${packageName(library)}/internal`, [`./packages/${library}/src/internal.ts`]],
  ]),
);

export default {
  entry: { ...libraries, cli: "apps/cli/src/index.ts" },
  format: "esm",
  splitting: true,
  clean: true,
  silent: true,
  plugins: [keepConstants],
  tsconfig: "tsconfig.base.json",
  dts: { entry: libraries, compilerOptions: { paths, baseUrl: "." } },
  esbuildOptions(options) {
    options.alias = Object.fromEntries(Object.entries(paths).map(([name, [path]]) => [name, path]));
  },
};
