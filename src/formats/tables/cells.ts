/** A cell's text as a spreadsheet shows it, so that names that look the same are the same. */
export function asShown(cell: string): string {
  // Exports write ="007" to keep a spreadsheet from dropping the zeros.
  if (cell.startsWith('="')) cell = cell.replace(/^="([^"]*)"$/, "$1");
  if (!/[^ -~]/.test(cell)) return cell;
  // An accent may be saved as one character or as two, and pasted text brings invisible ones.
  return cell.normalize().replace(/[\u00ad\u200b\u200e\u200f\u2060\ufeff]/g, "")
    .replace(/\p{Zs}/gu, " ").trim();
}

/** Whether the cell is what a spreadsheet shows for a formula that failed. */
export function isFormulaError(cell: string): boolean {
  return /^#(N\/A|NAME\?|(REF|VALUE|DIV\/0|NUM|NULL|SPILL|CALC|ERROR)!)$/.test(cell);
}
