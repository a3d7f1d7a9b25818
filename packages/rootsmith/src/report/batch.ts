import type { BatchRoots } from "@rootsmith/root-iteration";

/** As JSON has it, which knows no infinity. */
const jsonNumber = (x: number): string => (Number.isFinite(x) ? String(x) : "null");

/**
 * One line of JSON to a row, or one line of CSV to a root. `lines` has each row's line in its file. Finding the digits
 * of a double takes longer than solving its row, so a conjugate pair shares them.
 */
export function batchLines(
  lines: readonly number[],
  { re, im, count, radius }: BatchRoots,
  json: boolean,
): string {
  const degree = re.length / count.length;
  const write = json ? jsonNumber : String;
  let text = "";
  for (let row = 0; row < count.length; row++) {
    const start = json ? '{"re":' : `${lines[row]},`;
    if (json) text += `{"line":${lines[row]},"count":${count[row]},"roots":[`;
    let [x, y, distance] = ["", "", ""];
    for (let first = row * degree, j = first; j < first + count[row]; j++) {
      const isMirror = j > first && im[j] > 0 && im[j] === -im[j - 1] && re[j] === re[j - 1] && y !== "null";
      if (!isMirror) x = write(re[j]);
      y = isMirror ? y.slice(1) : write(im[j]);
      if (radius && !(isMirror && radius[j] === radius[j - 1]))
        distance = `,${json ? '"radius":' : ""}${write(radius[j])}`;
      text += json
        ? `${j > first ? "," : ""}${start}${x},"im":${y}${distance}}`
        : `${start}${x},${y}${distance}\n`;
    }
    if (json) text += "]}\n";
  }
  return text;
}
