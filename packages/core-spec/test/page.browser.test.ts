import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { withBrowserPage } from "test-support";
import { expect, test } from "vitest";

const SCRIPT = `
import * as core from "@epochal/core-spec";
import * as plugin from "@epochal/core-spec/plugin";
import { protobufFormat } from "@epochal/core-spec/protobuf";
import { checkPlugin } from "@epochal/core-spec/testing";
globalThis.whole = [core, plugin];
globalThis.result = (async () => {
  let runs = 0;
  const make = core.memoize((onset) => new core.Annotations({ onset, description: "run " + ++runs }));
  await make("1/512");
  let canEval = true;
  try { new Function(""); } catch { canEval = false; }
  return {
    canEval,
    items: (await make("1/512")).toJSON().items,
    codes: core.validate({ spec: "1.0", type: "annotations", offset: "2/4", items: 1 }).map(({ code }) => code),
    findings: [...(await checkPlugin(core.jsonFormat)), ...(await checkPlugin(protobufFormat))],
  };
})();`;

test("the package bundles for a browser, and works in a page that forbids eval", async () => {
  const { outputFiles } = await build({
    stdin: { contents: SCRIPT, resolveDir: fileURLToPath(new URL(".", import.meta.url)) },
    conditions: ["@epochal/source"],
    bundle: true,
    write: false,
  });
  const result = await withBrowserPage(async (page) => {
    // Hashing needs a secure context, which localhost is. The requests are answered here and go nowhere.
    await page.route("**/*", (route) =>
      route.request().url().endsWith(".js")
        ? route.fulfill({ contentType: "text/javascript; charset=utf-8", body: outputFiles[0].text })
        : route.fulfill({
            contentType: "text/html",
            headers: { "content-security-policy": "script-src 'self'" },
            body: '<script src="main.js"></script>',
          }),
    );
    await page.goto("http://localhost/");
    return page.evaluate(() => globalThis.result);
  });
  expect(result).toEqual({
    canEval: false,
    items: [{ onset: "1/512", duration: "0", description: "run 1" }],
    codes: ["wrong-type", "not-lowest-terms"],
    findings: [],
  });
});
