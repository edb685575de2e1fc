import { createHash } from "node:crypto";
import { MANIFEST } from "./manifest.js";

const STYLE = "html,body{height:100%;margin:0}";

export interface Page {
  readonly html: string;
  /** Its Content-Security-Policy: its own script and style, and requests to its own server if it has one. */
  readonly policy: string;
}

function hashOf(text: string): string {
  return `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
}

/** The viewer as one HTML file. One that is served opens its server's recording; the other can reach no network. */
export async function viewerPage({ isServed }: { readonly isServed: boolean }): Promise<Page> {
  // It is large, and no other command needs it.
  const { SCRIPT } = await import("#page-script");
  const policy = [
    "default-src 'none'",
    // The filters run in WebAssembly.
    `script-src ${hashOf(SCRIPT)} 'wasm-unsafe-eval'`,
    `style-src ${hashOf(STYLE)}`,
    ...(isServed ? ["connect-src 'self'"] : []),
    "img-src data:",
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
  const html = `<!doctype html>
<html lang="en-GB">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Epochal viewer</title>
<link rel="icon" href="data:,">
<style>${STYLE}</style>
</head>
<body${isServed ? ` data-manifest="${MANIFEST}"` : ""}>
<noscript>The viewer needs JavaScript.</noscript>
<script type="module">${SCRIPT}</script>
</body>
</html>
`;
  return { html, policy };
}
