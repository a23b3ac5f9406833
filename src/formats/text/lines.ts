const [LINE_FEED, RETURN] = [10, 13];

/** The number of line ends before an offset, be they LF, CRLF or CR. */
export function countLineEnds(bytes: Uint8Array, end: number): number {
  let count = 0;
  for (let i = 0; i < end; i++) {
    if (bytes[i] === LINE_FEED || (bytes[i] === RETURN && bytes[i + 1] !== LINE_FEED)) count++;
  }
  return count;
}
