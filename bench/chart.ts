import { type Results, type Row, type Run, speedUp } from "./results.ts";
import { SUITES } from "./suites.ts";
import { isAgainstEasier, ratio } from "./table.ts";

const [WIDTH, PLOT_LEFT, PLOT_RIGHT, LINE] = [760, 130, 670, 20];
const COLOUR = { ours: "#0b6bcb", rival: "#c2570c", rule: "#d8dee4", text: "#24292f" };

/** An SVG chart of every comparison: two dots an instance, on one logarithmic axis of seconds. */
export function chart({ rows }: Results): string {
  const compared = rows.filter((row: Row): boolean =>
    speedUp(row) !== null && !isAgainstEasier(row)
  );
  const decades = compared.flatMap(({ run, rival }: Row): number[] =>
    [run.seconds, rival!.seconds].map(Math.log10)
  );
  const [low, high] = [Math.floor(Math.min(-1, ...decades)), Math.ceil(Math.max(0, ...decades))];
  const x = (seconds: number): number =>
    Math.round(PLOT_LEFT + (PLOT_RIGHT - PLOT_LEFT) * (Math.log10(seconds) - low) / (high - low));

  const marks: string[] = [];
  let y = 0;
  for (const [suite, { title }] of Object.entries(SUITES)) {
    const own = compared.filter((row: Row): boolean => row.suite === suite);
    if (own.length === 0) continue;
    y += 1.5 * LINE;
    marks.push(text(10, y, title, 'font-weight="bold"'), legend(y, own[0].rival!.solver));
    const [top, bottom] = [y + LINE / 2, y + (own.length + 0.5) * LINE];
    for (let decade = low; decade <= high; decade++) {
      const at = x(10 ** decade);
      marks.push(
        `<path d="M${at} ${top}V${bottom}" stroke="${COLOUR.rule}"/>`,
        text(
          at,
          bottom + LINE / 2,
          `${Number(`1e${decade}`)} s`,
          'text-anchor="middle" font-size="11"',
        ),
      );
    }
    for (const row of own) marks.push(...rowMarks(row, x, y += LINE));
    y += LINE;
  }
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${y + LINE}" role="img" ` +
    `font-family="system-ui, sans-serif" font-size="13" fill="${COLOUR.text}">`,
    "<title>Seconds for each whole process. A hollow dot is a run that was cut off.</title>",
    '<rect width="100%" height="100%" fill="#fff"/>',
    ...marks,
    "</svg>\n",
  ].join("\n");
}

function rowMarks(row: Row, x: (seconds: number) => number, y: number): string[] {
  const dot = ({ seconds, outcome }: Run, colour: string): string =>
    `<circle cx="${x(seconds)}" cy="${y}" r="4.5" stroke="${colour}" stroke-width="1.5" ` +
    `fill="${outcome === "capped" ? "#fff" : colour}"/>`;
  return [
    text(PLOT_LEFT - 14, y, row.instance, 'text-anchor="end"'),
    `<path d="M${x(row.run.seconds)} ${y}H${x(row.rival!.seconds)}" stroke="#8c959f"/>`,
    dot(row.rival!, COLOUR.rival),
    dot(row.run, COLOUR.ours),
    text(WIDTH - 10, y, ratio(row), 'text-anchor="end"'),
  ];
}

function legend(y: number, rival: string): string {
  const entries = `<tspan fill="${COLOUR.ours}">● manyflow</tspan>` +
    `<tspan dx="12" fill="${COLOUR.rival}">● ${rival}</tspan>`;
  return text(WIDTH - 10, y, entries, 'text-anchor="end"');
}

function text(x: number, y: number, content: string, attributes: string): string {
  return `<text x="${x}" y="${y + 4}" ${attributes}>${content}</text>`;
}
