/** The addresses of an example's cells that call a QMC function. */
export function callingCells({ blocks }) {
  return blocks.flatMap(({ row, column, cells = [] }) =>
    cells.flatMap((line, i) =>
      line.flatMap((content, j) =>
        /^=QMC\./.test(String(content)) ? String.fromCharCode(65 + column + j) + (row + i + 1) : [],
      ),
    ),
  );
}
