// Which lines of a text are comments. Only what is shown to be prose is one: a coefficient must never pass for it.

export const COMMENT_START = /^(?:#|%|!|\/\/)+/;
/** Markdown's fences and rules, and Excel's `sep=;`. */
const DECORATION = /^(?:```\w*|(?=.*---)[-=+|: ]+|={3,}|"?sep=.?"?)$/;
const HASHES = /^#{3,}$/;
/** A spreadsheet's errors are in capitals in every language: `#NV`, `#¡DIV/0!`. A label may be `#1`. */
const PROSE_AFTER_HASH = /^#+(?:[^\d,;\t]*\p{Ll}{2}|.*\p{L}{3} \p{L}{2}|[a-z](?:$|[,; \t]))/u;
/** `//` before a number is Julia's fraction bar. */
const REMARK = /[ \t](?:#|%|\/\/(?! +\d+(?![\p{L}\d]| +\p{L}{2}))) /u;

export function isComment(line: string): boolean {
  if (!COMMENT_START.test(line)) return false;
  return !line.startsWith("#") || /^##?$|^#+\s|^#[-=*!]{2}|^#!\//.test(line) || PROSE_AFTER_HASH.test(line);
}

/** The lines of the text, with comments and decoration emptied so that line numbers still hold. */
export function contentLines(text: string): string[] {
  const lines = text.split("\n").map((raw) => raw.trim());
  let inBanner = false;
  return lines.map((line, k) => {
    // A row of hashes is what a narrow column shows for a number, unless it frames comments.
    if (HASHES.test(line)) {
      const closes = inBanner;
      inBanner = !closes && isComment(lines.at(k + 1) ?? "");
      return closes || inBanner ? "" : line;
    }
    if (isComment(line) || DECORATION.test(line)) return "";
    inBanner = false;
    const remark = REMARK.exec(line);
    return remark && !line.includes('"') ? line.slice(0, remark.index).trimEnd() : line;
  });
}

/** A quoted cell that holds a line break, and the rest of its record. */
const BROKEN_RECORD =
  /(?<=^|[,;\t])"[^"\n]*(?:""[^"\n]*)*\n[^"]*(?:""[^"]*)*"(?=$|[,;\t])(?:[^"\n]|"[^"]*")*/gm;

/** Each record of a CSV file on one line. Comment lines take the place of those that it had, so that line numbers hold. */
export function withWholeRecords(text: string): string {
  if (!text.includes('"')) return text;
  return text.replace(
    BROKEN_RECORD,
    (record) => record.replaceAll("\n", " ") + record.replace(/[^\n]/g, "").replaceAll("\n", "\n#"),
  );
}
