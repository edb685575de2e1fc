import { Writable } from "node:stream";
import { run } from "@epochal/cli";
import type { GeneratedFiles } from "../generator.js";

async function helpOf(...command: string[]): Promise<string> {
  let text = "";
  const stdout = new Writable({
    write(chunk, _encoding, done): void {
      text += chunk;
      done();
    },
  });
  await run([...command, "--help"], { stdout });
  return text;
}

/** The reference of the command line, from its own help. */
export async function generate(): Promise<GeneratedFiles> {
  const overview = await helpOf();
  const sections = [`\`\`\`text\n${overview}\`\`\``];
  const shown = new Set<string>();
  for (const [, name] of overview.matchAll(/^ {2}([a-z]+) \[options\]/gm)) {
    // A group of flags that several commands share is spelt out once.
    const groups = (await helpOf(name)).split("\n\n").flatMap((group) => {
      if (group.startsWith("Global Options:")) return [];
      const isRepeat = /^(Epoching|Input|Eye tracking):/.test(group) && shown.has(group);
      shown.add(group);
      return isRepeat ? `${group.split("\n")[0]} as above` : group;
    });
    sections.push(`## ${name}\n\n\`\`\`text\n${groups.join("\n\n")}\`\`\``);
  }
  const head =
    '<!-- Generated from the help of packages/cli by "npm run generate". Do not edit. -->\n\n# Commands and flags';
  return { "docs/reference/generated/commands.md": `${[head, ...sections].join("\n\n")}\n` };
}
