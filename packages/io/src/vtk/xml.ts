import { quote } from '../format-error.js';
import type { Source } from '../input/source.js';
import { decodeEightBit } from '../input/text.js';
import { unescapeXml } from './xml-escape.js';

/** An XML element. Its text stays in the file, since it may be large or not be text at all. */
export interface XmlElement {
  readonly name: string;
  readonly attributes: ReadonlyMap<string, string>;
  readonly children: XmlElement[];
  /** The offset of the start tag. */
  readonly offset: number;
  /** The range of the first run of text that is not blank. */
  text?: { readonly start: number; readonly end: number };
}

const [OPEN, CLOSE, QUOTE, APOSTROPHE] = [...`<>"'`].map((sign) => sign.charCodeAt(0));

/** Comments, processing instructions and declarations, by how they start and end. */
const IGNORED = [
  ['<!--', '-->'],
  ['<?', '?>'],
  ['<!', '>'],
];

/** The offset just after the tag, comment or declaration that starts at an offset. */
function markupEnd(source: Source, start: number, closing?: string): number {
  const { bytes } = source;
  let at = closing ? source.find(closing, start) : start;
  for (let quoted = 0; !closing && at < bytes.length && (quoted || bytes[at] !== CLOSE); at++) {
    if (bytes[at] === quoted) quoted = 0;
    else if (!quoted && (bytes[at] === QUOTE || bytes[at] === APOSTROPHE)) quoted = bytes[at];
  }
  if (at >= 0 && at < bytes.length) return at + (closing?.length ?? 1);
  throw source.error('this XML tag does not end; the file is truncated or damaged', start);
}

function parseStartTag(source: Source, tag: string, offset: number): XmlElement {
  const name = /^<([^\s/>]*)/.exec(tag)?.[1] ?? '';
  const attributes = new Map<string, string>();
  const attribute = /\s*([^\s=]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/y;
  let end = (attribute.lastIndex = 1 + name.length);
  for (let match; (match = attribute.exec(tag)); end = attribute.lastIndex) {
    attributes.set(match[1], unescapeXml(match[2] ?? match[3]));
  }
  if (name && /^\s*\/?>$/.test(tag.slice(end))) return { name, attributes, children: [], offset };
  throw source.error(`the XML tag ${quote(tag)} is malformed`, offset);
}

/** The root element of an XML file. Parsing stops inside `<AppendedData>`, which is not XML. */
export function parseXml(source: Source): XmlElement {
  const { bytes } = source;
  const open: XmlElement[] = [];
  for (let at = 0, start; (start = bytes.indexOf(OPEN, at)) >= 0;) {
    const parent = open.at(-1);
    if (parent && !parent.text && bytes.subarray(at, start).some((byte) => byte > 0x20)) {
      parent.text = { start: at, end: start };
    }
    const ignored = IGNORED.find(([opening]) => source.hasAt(opening, start));
    at = markupEnd(source, start, ignored?.[1]);
    if (ignored) continue;

    const tag = decodeEightBit(bytes.subarray(start, at));
    if (parent && tag.startsWith('</')) {
      if (tag.slice(2, -1).trim() !== parent.name) {
        throw source.error(`${quote(tag)} does not close ${quote(`<${parent.name}>`)}`, start);
      }
      if (open.length === 1) return parent;
      open.pop();
      continue;
    }
    const element = parseStartTag(source, tag, start);
    parent?.children.push(element);
    if (tag.endsWith('/>')) continue;
    open.push(element);
    if (element.name === 'AppendedData') {
      element.text = { start: at, end: bytes.length };
      return open[0];
    }
  }
  throw source.error('the XML ends early; the file is truncated', bytes.length);
}

/** The children of an element that have a name. */
export function childrenNamed(element: XmlElement | undefined, name: string): XmlElement[] {
  return element?.children.filter((child) => child.name === name) ?? [];
}

/** The first child of an element that has a name. */
export function childNamed(element: XmlElement | undefined, name: string): XmlElement | undefined {
  return element?.children.find((child) => child.name === name);
}

/** An attribute that holds a count, and must be there unless it has a default. */
export function countOf(source: Source, element: XmlElement, key: string, absent?: number): number {
  const value = element.attributes.get(key)?.trim() ?? absent?.toString() ?? '';
  if (/^\d{1,15}$/.test(value)) return Number(value);
  throw source.error(`${key} must be a count, but is ${quote(value)}`, element.offset);
}
