import { spawn } from "node:child_process";

const OPENERS: { readonly [Platform in NodeJS.Platform]?: readonly string[] } = {
  darwin: ["open"],
  win32: ["rundll32", "url.dll,FileProtocolHandler"],
};

/** Opens an address in the program that `BROWSER` names, or else in the system's browser. No shell is involved. */
export function openBrowser(url: string, onFailure: () => void): void {
  const { BROWSER } = process.env;
  const [program, ...args] = BROWSER ? [BROWSER] : (OPENERS[process.platform] ?? ["xdg-open"]);
  // Detached, so that Ctrl-C does not close a browser that this started, with unsaved edits in it.
  const child = spawn(program, [...args, url], { stdio: "ignore", detached: true });
  child.on("error", onFailure).on("exit", (code) => code && onFailure());
  child.unref();
}
