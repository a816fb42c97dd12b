/** One decoded file. Every offset in a tree or a fact is a UTF-16 offset into `text`. */
export interface SourceFile {
  path: string;
  text: string;
  /** The offset at which each line starts. */
  lineStarts: Uint32Array;
  /** Start and end of each comment, `=begin` blocks included, as ascending pairs. Line ends are left out. */
  comments: Uint32Array;
  /** It is read to find types and macros, and nothing is declared from it. */
  isEvidence: boolean;
  /** Set where a model outlives an edit of the file: where an offset is today. */
  placeToday?: (at: number) => Place;
}

export interface Place {
  file: SourceFile;
  at: number;
}

export function sourceFile(
  path: string,
  text: string,
  comments: Uint32Array = new Uint32Array(0),
): SourceFile {
  const starts = [0];
  for (let at = text.indexOf("\n"); at !== -1; at = text.indexOf("\n", at + 1)) starts.push(at + 1);
  return { path, text, lineStarts: new Uint32Array(starts), comments, isEvidence: false };
}

/** The zero-based line that holds an offset. */
export function lineIndexAt(file: SourceFile, offset: number): number {
  let low = 0;
  let high = file.lineStarts.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >>> 1;
    if ((file.lineStarts[middle] ?? 0) <= offset) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Line and column from 1; the column counts characters. */
export function positionOf(place: Place): { line: number; column: number } {
  const { file, at } = place.file.placeToday?.(place.at) ?? place;
  const index = lineIndexAt(file, at);
  return { line: index + 1, column: [...file.text.slice(file.lineStarts[index], at)].length + 1 };
}
