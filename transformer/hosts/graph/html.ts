import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { SIGNATURE } from "./labels.js";
import type { Picture } from "./picture.js";

// The page's files ship as they are written, outside dist/.
const PAGE = new URL("../../../../transformer/hosts/graph/page/", import.meta.url);
/** Each comes after those that it imports. */
const MODULES = ["dom", "conditions", "folders", "layout", "camera", "drawing", "details", "filters", "main"];

// A browser hashes a script after it has turned CRLF into LF.
const read = (path: string | URL): string => readFileSync(path, "utf8").replaceAll("\r\n", "\n");

function layoutLibrary(): string {
  const folder = dirname(createRequire(import.meta.url).resolve("@dagrejs/dagre/package.json"));
  const code = read(join(folder, "dist/dagre.min.js")).replace(/^\/(?:\/#|\*! For license).*$/gm, "");
  return `/*! dagre and graphlib\n\n${read(join(folder, "LICENSE"))}*/\n${code}`;
}

/** A page opened from disk may not import files, so the modules become one. */
const pageScript = (): string =>
  MODULES.map((name) => read(new URL(`${name}.js`, PAGE)).replace(/^import [^;]+;\n/gm, "")).join("\n");

const hashOf = (script: string): string => `'sha256-${createHash("sha256").update(script).digest("base64")}'`;

export function toHtml(picture: Picture): string {
  const [library, script] = [layoutLibrary(), pageScript()];
  const policy = `default-src 'none'; style-src 'unsafe-inline'; script-src ${hashOf(library)} ${hashOf(script)}`;
  return `<!doctype html>
<!-- ${SIGNATURE} -->
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<title>Beans</title>
<style>${read(new URL("page.css", PAGE))}</style>
</head>
<body>
${read(new URL("body.html", PAGE))}
<script type="application/json" id="picture">${JSON.stringify(picture).replaceAll("<", "\\u003c")}</script>
<script>${library}</script>
<script type="module">${script}</script>
</body>
</html>
`;
}
