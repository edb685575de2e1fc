// The script of the viewer's page, bundled from the sources as they are now. Tests and runs from source import this
// module as `#page-script`; a build has write-page-script.ts put its result in that place.
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

/** Large, and of no use to a viewer. */
const LEFT_OUT = /h5wasm|hed-validator|fontkit/;

const { outputFiles, metafile } = await build({
  entryPoints: [fileURLToPath(new URL("../src/viewer/page-entry.ts", import.meta.url))],
  bundle: true,
  minify: true,
  format: "esm",
  target: "es2023",
  conditions: ["@epochal/source"],
  external: ["hed-validator"],
  metafile: true,
  write: false,
});
const stowaway = Object.keys(Object.values(metafile.outputs)[0].inputs).find((path) => LEFT_OUT.test(path));
if (stowaway) throw new Error(`The viewer's page must not hold ${stowaway}.`);

// An XML parser has the start of a comment in its strings and patterns, where an escape means the same.
export const SCRIPT: string = outputFiles[0].text.trim().replaceAll("<!--", "<!\\x2d-");
if (/<\/script|<!--/i.test(SCRIPT)) throw new Error("The script would end its own element early.");
