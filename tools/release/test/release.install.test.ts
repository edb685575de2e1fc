import { spawn } from "node:child_process";
import { appendFileSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { scratchFolder } from "test-support";
import { afterAll, expect, test, vi } from "vitest";
import { ROOT, workspacePackages } from "../../workspace/packages.js";
import { commitAll, copyCheckout, install, sh } from "../consumers.js";

const scratch = scratchFolder();
const clone = scratch("clone");

async function freePort() {
  const server = createServer();
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

// A registry on loopback, with no way out to any other.
const host = `127.0.0.1:${await freePort()}`;
const registry = `http://${host}/`;
const packages = { "@epochal/*": { access: "$all", publish: "$all" } };
writeFileSync(
  scratch("verdaccio.yaml"),
  JSON.stringify({ storage: scratch("storage"), packages, max_body_size: "100mb", web: { enable: false } }),
);
const verdaccio = spawn(
  process.execPath,
  [
    join(ROOT, "node_modules/verdaccio/bin/verdaccio"),
    "--config",
    scratch("verdaccio.yaml"),
    "--listen",
    host,
  ],
  { stdio: "ignore" },
);
afterAll(() => verdaccio.kill());
writeFileSync(scratch("npmrc"), `@epochal:registry=${registry}\n//${host}/:_authToken=test\n`);
const env = { npm_config_userconfig: scratch("npmrc") };
const nx = (...args) => sh(clone, "npx", ["nx", "release", ...args], env);

async function published() {
  const versionsOf = async ({ name }) => [
    name,
    Object.keys((await (await fetch(`${registry}@epochal%2f${name}`)).json()).versions ?? {}),
  ];
  return Object.fromEntries(await Promise.all(workspacePackages().map(versionsOf)));
}

test("one plugin is released on its own, and its old and new versions run with the same core-spec", async () => {
  await vi.waitFor(async () => expect((await fetch(`${registry}-/ping`)).ok).toBe(true), {
    timeout: 60_000,
    interval: 500,
  });
  await copyCheckout(clone);
  await sh(clone, "npm", ["ci", "--ignore-scripts", "--prefer-offline"]);
  await nx("publish", "--first-release", "--registry", registry);
  const before = await published();
  expect(before).toEqual(
    Object.fromEntries(workspacePackages().map(({ name, manifest }) => [name, [manifest.version]])),
  );

  // The plans that wait for the next release would release every package.
  rmSync(join(clone, ".nx/version-plans"), { recursive: true, force: true });
  appendFileSync(join(clone, "packages/io-edf/src/index.ts"), 'export const added = "new";\n');
  await nx(
    "plan",
    "patch",
    "--projects",
    "@epochal/io-edf",
    "--message",
    "Adds a name.",
    "--only-touched=false",
  );
  await commitAll(clone, "Add a name");
  await nx("--skip-publish", "--first-release");
  await nx("publish", "--registry", registry);

  // The pipeline follows, as it depends on the plugin, and so does the command.
  const after = await published();
  const changed = Object.keys(after).filter((name) => after[name].length > 1);
  expect(changed).toEqual(["cli", "io-edf", "pipeline"]);
  expect((await sh(clone, "git", ["tag"])).trim().split("\n")).toEqual(
    changed.map((name) => `@epochal/${name}@${after[name][1]}`),
  );
  expect(readFileSync(join(clone, "packages/io-edf/CHANGELOG.md"), "utf8")).toContain("Adds a name.");

  const [older, newer] = after["io-edf"];
  const consumer = scratch("consumer");
  await install(
    consumer,
    [
      "--prefer-online",
      "@epochal/core-spec",
      `older@npm:@epochal/io-edf@${older}`,
      `newer@npm:@epochal/io-edf@${newer}`,
    ],
    env,
  );
  writeFileSync(
    join(consumer, "both.js"),
    `import { Info, Raw } from "@epochal/core-spec";
     import * as newer from "newer";
     import * as older from "older";
     const raw = new Raw({ info: new Info({ sfreq: 4, chNames: ["A"] }), data: { data: Float64Array.of(1, 2, 3, 4), shape: [1, 4] } });
     await older.writeRawEdf("x.edf", raw);
     const [a, b] = [await older.readRawEdf("x.edf"), await newer.readRawEdf("x.edf")];
     console.log(older.added, newer.added, a instanceof Raw && b instanceof Raw, await a.equals(b), ...(await b.getData()).data);`,
  );
  expect((await sh(consumer, process.execPath, ["both.js"])).trim()).toBe("undefined new true true 1 2 3 4");
});
