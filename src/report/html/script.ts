// Makes one script of a page's TypeScript modules and its libraries, so that there is no build step
// and no generated file to keep in step with the source.

// These two are only read as files, but Deno puts a package on disk only once it is imported.
import "@observablehq/plot";
import "d3";
import { transform } from "sucrase";

interface Library {
  /** The browser build, which lies beside the package's entry. */
  file: string;
  /** The global that this build defines. */
  global: string;
}

/** In the order in which they need each other. */
const LIBRARIES: Record<string, Library> = {
  "d3": { file: "d3.min.js", global: "d3" },
  "@observablehq/plot": { file: "plot.umd.min.js", global: "Plot" },
};

const SOURCE_ROOT = new URL("../../", import.meta.url);
const REQUIRE = /\brequire\(['"](\.[^'"]+)['"]\)/g;

const LOADER = `
const loaded = {};
function require(name) {
  if (!loaded[name]) modules[name](loaded[name] = {});
  return loaded[name];
}`;

/** The script that runs the module `entry`, fit to stand inside a script element. */
export function pageScript(entry: URL): string {
  const builds: string[] = [];
  const modules = new Map<string, string>();
  const start = addModule(modules, entry);
  const isRequired = (name: string): boolean =>
    modules.values().some((code: string): boolean => code.includes(`require('${name}')`));
  const needsLibraries = Object.keys(LIBRARIES).some(isRequired);
  for (const [name, { file, global }] of needsLibraries ? Object.entries(LIBRARIES) : []) {
    builds.push(Deno.readTextFileSync(new URL(file, import.meta.resolve(name))));
    modules.set(name, `Object.assign(exports, globalThis.${global});`);
  }
  const definitions = Array.from(
    modules,
    ([name, code]: [string, string]): string => `"${name}"(exports) {\n${code}\n},`,
  );
  const own = `const modules = {\n${definitions.join("\n")}\n};${LOADER}\nrequire("${start}");`;
  return [...builds, `(() => {\n${own}\n})();`].join(";\n").replace(/<(?=\/script|!--)/gi, "\\x3c");
}

/** Adds a module and all that it imports, and gives its name, which tells nothing of this machine. */
function addModule(modules: Map<string, string>, url: URL): string {
  const name = url.href.slice(SOURCE_ROOT.href.length);
  if (modules.has(name)) return name;
  modules.set(name, "");
  const { code } = transform(Deno.readTextFileSync(url), {
    transforms: ["typescript", "imports"],
    disableESTransforms: true,
  });
  const link = (_: string, path: string): string =>
    `require("${addModule(modules, new URL(path, url))}")`;
  modules.set(name, code.replace(REQUIRE, link));
  return name;
}
