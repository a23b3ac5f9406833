import { createHash } from "node:crypto";
import { html, raw } from "hono/html";
import { printable } from "../../explain/printable.ts";
import { pageScript } from "./script.ts";

/** HTML in which every value has been escaped. Only the `html` template makes it. */
export type Markup = ReturnType<typeof html>;

/** What sets one page apart from the other. */
export interface Page {
  /** The module that runs in the browser. */
  main: URL;
  /** The style sheets that follow the common one. */
  sheets: URL[];
  title: string;
  body: Markup;
  /** Whether its script may ask the server that it came from. */
  online: boolean;
}

/** A whole page in one piece. Its policy lets no script run but its own, and nothing be loaded. */
export async function htmlDocument({ main, sheets, title, body, online }: Page): Promise<string> {
  const script = pageScript(main);
  const styles = [new URL("../styles/common.css", import.meta.url), ...sheets]
    .map((file: URL): string => Deno.readTextFileSync(file));
  const policy = [
    "default-src 'none'",
    `script-src 'sha256-${digestOf(script)}'`,
    "style-src 'unsafe-inline'",
    "img-src data:",
    "base-uri 'none'",
    "form-action 'none'",
    ...online ? ["connect-src 'self'"] : [],
  ];
  return String(
    await html`
      <!DOCTYPE html>
      <html lang="en">
        <head>
          <meta charset="utf-8">
          <meta name="viewport" content="width=device-width, initial-scale=1">
          <meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}">
          <title>${printable(title)} · manyflow</title>
          <link rel="icon" href="data:,">
          ${raw(`<style>${styles.join("\n")}</style>`)}
        </head>
        <body>
          ${body} ${raw(`<script>${script}</script>`)}
        </body>
      </html>
    `,
  ).trimStart();
}

/** A browser hashes a script after it has made all line ends alike. */
function digestOf(script: string): string {
  return createHash("sha256").update(script.replace(/\r\n?/g, "\n")).digest("base64");
}
