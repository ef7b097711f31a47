import { Scanner } from '../input/scanner.js';
import type { Source } from '../input/source.js';

/** A keyword line, such as `*Element, type=C3D4`, and where its data lines start. */
export interface Keyword {
  /** In lower case and without blanks, as are the names of the parameters. */
  readonly name: string;
  readonly parameters: ReadonlyMap<string, string>;
  readonly offset: number;
  readonly dataOffset: number;
}

/** Commas part the fields, except between quotes. */
export function splitLine(line: string): string[] {
  const fields = line.match(/(?:"[^"]*"?|[^,"]+)+/g) ?? [];
  return fields.map((field) => field.replaceAll('"', '').trim()).filter(Boolean);
}

const normalise = (text: string): string => text.replace(/\s/g, '').toLowerCase();

/** A scanner for an input file, in which commas part words. */
export function abaqusScanner(source: Source): Scanner {
  return new Scanner(source, { separators: ',' });
}

/** Moves over comments to the next word, and tells whether it is data rather than a keyword. */
export function atData(scanner: Scanner): boolean {
  while (!scanner.atEnd() && scanner.source.hasAt('**', scanner.position)) scanner.skipLine();
  return !scanner.atEnd() && !scanner.source.hasAt('*', scanner.position);
}

/** A keyword line that ends in a comma goes on, unless the comma was stray and data follows. */
function continues(scanner: Scanner, line: string): boolean {
  if (!line.endsWith(',') || !atData(scanner)) return false;
  return /=|^(generate|internal|unsorted)\b/i.test(scanner.peek(() => scanner.line()));
}

function readKeyword(scanner: Scanner): Keyword {
  const offset = scanner.position;
  const lines = [scanner.line()];
  while (continues(scanner, lines[lines.length - 1])) lines.push(scanner.line());
  const [name, ...fields] = lines.flatMap(splitLine);
  const parameters = new Map(
    fields.map((field) => {
      const [key, ...value] = field.split('=');
      return [normalise(key), value.join('=').trim()];
    }),
  );
  return { name: normalise(name).slice(1), parameters, offset, dataOffset: scanner.position };
}

/** The keywords of the model. The first step ends it. */
export function readKeywords(source: Source): Keyword[] {
  const scanner = abaqusScanner(source);
  const keywords: Keyword[] = [];
  for (;;) {
    while (atData(scanner)) scanner.skipLine();
    if (scanner.atEnd()) return keywords;
    const keyword = readKeyword(scanner);
    if (keyword.name === 'step') return keywords;
    keywords.push(keyword);
  }
}

/** The value of a parameter that a keyword must have. */
export function required(source: Source, keyword: Keyword, parameter: string): string {
  const value = keyword.parameters.get(parameter);
  if (value) return value;
  throw source.error(`*${keyword.name} needs the parameter ${parameter}`, keyword.offset);
}

const COMMA = ','.charCodeAt(0);

/** Fills an array with the numbers left on a line. A field that is empty or missing is zero. */
export function readNumbers(scanner: Scanner, values: Float64Array): Float64Array {
  const { bytes } = scanner.source;
  values.fill(0);
  for (let k = 0, at = scanner.position; k < values.length && !scanner.atLineEnd(); k++) {
    let commas = 0;
    for (; at < scanner.position; at++) if (bytes[at] === COMMA) commas++;
    k += Math.max(0, commas - 1);
    values[k] = scanner.real();
    at = scanner.position;
  }
  scanner.skipLine();
  return values;
}
