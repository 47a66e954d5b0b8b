import { createRequire } from "node:module";
import { relative } from "node:path";
import { isClean, type Finding } from "./finding.js";
import { repositoryRoot } from "./git.js";

type Format = (findings: readonly Finding[]) => string;

const json = (value: unknown): string => `${JSON.stringify(value, undefined, 2)}\n`;

/** Code hosts want paths from the top of the repository, wherever the command ran. */
function fromRepository(findings: readonly Finding[]): Finding[] {
  const root = repositoryRoot();
  return findings.map((finding) => ({
    ...finding,
    file: relative(root, finding.file).replaceAll("\\", "/"),
  }));
}

const text: Format = (findings) =>
  findings
    .map(
      ({ file, line, column, severity, code, message }) =>
        `${file}(${line},${column}): ${severity} ${code}: ${message}\n`,
    )
    .join("");

const github: Format = (findings) =>
  fromRepository(findings)
    .map(({ file, line, column, end, severity, code, message }) => {
      // GitHub takes columns only within one line.
      const columns = end.line === line ? `,col=${column},endColumn=${end.column}` : "";
      const place = `file=${file.replace(/[%\r\n:,]/g, encodeURIComponent)},line=${line},endLine=${end.line}${columns}`;
      return `::${severity} ${place},title=${code}::${message.replace(/[%\r\n]/g, encodeURIComponent)}\n`;
    })
    .join("");

const sarif: Format = (findings) => {
  const { version } = createRequire(import.meta.url)("../../../../package.json") as { version: string };
  const codes = [...new Set(findings.map(({ code }) => code))].sort();
  const results = fromRepository(findings).map(({ file, line, column, end, severity, code, message }) => ({
    ruleId: code,
    ruleIndex: codes.indexOf(code),
    level: severity,
    // Brackets would make a link, and braces a placeholder.
    message: { text: message.replace(/[[\]]/g, "\\$&").replace(/[{}]/g, "$&$&") },
    locations: [
      {
        physicalLocation: {
          artifactLocation: {
            uri: file.split("/").map(encodeURIComponent).join("/"),
            uriBaseId: "%SRCROOT%",
          },
          region: { startLine: line, startColumn: column, endLine: end.line, endColumn: end.column },
        },
      },
    ],
  }));
  const driver = { name: "Prewire", version, rules: codes.map((id) => ({ id })) };
  return json({
    $schema: "https://json.schemastore.org/sarif-2.1.0.json",
    version: "2.1.0",
    runs: [{ tool: { driver }, columnKind: "utf16CodeUnits", results }],
  });
};

export const FORMATS: ReadonlyMap<string, Format> = new Map([
  ["text", text],
  ["json", (findings) => json({ ok: isClean(findings), problems: findings })],
  ["github", github],
  ["sarif", sarif],
]);
