import { createHash } from "node:crypto";
import { html, raw } from "hono/html";
import { pageScript } from "./script.ts";

/** HTML in which every value has been escaped. Only the `html` template makes it. */
export type Markup = ReturnType<typeof html>;

/** What sets one page apart from the other. */
export interface Page {
  /** Its files are `browser/NAME/main.ts` and `styles/NAME.css`. */
  name: "report" | "dashboard";
  title: string;
  body: Markup;
  /** Whether its script may ask the server that it came from. */
  online: boolean;
}

/** A whole page in one piece. Its policy lets no script run but its own, and nothing be loaded. */
export async function htmlDocument({ name, title, body, online }: Page): Promise<string> {
  const script = pageScript(new URL(`../browser/${name}/main.ts`, import.meta.url));
  const styles = ["common", name].map((sheet: string): string =>
    Deno.readTextFileSync(new URL(`../styles/${sheet}.css`, import.meta.url))
  );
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
          <title>${title} · manyflow</title>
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
