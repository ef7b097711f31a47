import {
  isAlias,
  isMap,
  isNode,
  isScalar,
  isSeq,
  LineCounter,
  parseDocument,
  visit,
  type Document,
  type YAMLError,
} from 'yaml';
import { InputError, type KeyPath } from '../input-error.js';
import { emptyRecord } from '../schema/records.js';

const MAX_VALUES = 200_000;
const MAX_DEPTH = 20;

/** Advice in place of the YAML library's own wording. */
const ADVICE: Partial<Record<YAMLError['code'], string>> = {
  DUPLICATE_KEY: 'is given twice. Remove one of the two.',
  MULTIPLE_DOCS: 'A second document starts here, but a file holds one problem.',
  TAB_AS_INDENT: 'YAML does not allow tabs in the indentation. Use spaces.',
  NON_STRING_KEY: 'A key must be a word. Check the brackets and colons here.',
  BLOCK_AS_IMPLICIT_KEY:
    'A value has a colon in it. Put such a value in quotes, and line up keys that belong together.',
};

function explain({ code, message }: YAMLError, line: string): string {
  if (/^\s*```/.test(line)) return 'This is the fence of a Markdown block. Remove both fences.';
  if (/^\s*\/[/*]/.test(line)) return 'A comment starts with #, also in JSON.';
  return ADVICE[code] ?? `This is not valid YAML: ${message}.`;
}

/** A text in YAML or JSON: its value, and the line of each key. */
export class YamlSource {
  /** Plain data with aliases expanded. Its objects have no prototype. */
  readonly value: unknown;
  readonly #document: Document;
  readonly #lines = new LineCounter();

  /** `place` words the source of a fault, given its line. */
  constructor(given: string, place: (line?: number) => string) {
    // Text copied from a paper or a web page has no-break spaces.
    const text = given.replace(/[\u00a0\u202f]/g, ' ').replace(/\r\n?/g, '\n');
    this.#document = parseDocument(text, {
      lineCounter: this.#lines,
      prettyErrors: false,
      stringKeys: true,
      logLevel: 'error',
    });
    const fault = [...this.#document.errors, ...this.#document.warnings].at(0);
    if (fault) {
      const offset = Math.min(fault.pos[0], Math.max(0, text.trimEnd().length - 1));
      const path = fault.code === 'DUPLICATE_KEY' ? [this.#keyAt(offset)] : [];
      const { line } = this.#lines.linePos(offset);
      throw new InputError(path, explain(fault, text.split('\n')[line - 1]), place(line));
    }
    this.value = this.#expand(place);
  }

  /** The line of a key, or of the nearest one above it that exists. */
  lineOf(path: KeyPath): number | undefined {
    let node: unknown = this.#document.contents;
    let marker: unknown;
    for (const key of path) {
      if (isAlias(node)) node = node.resolve(this.#document);
      const pair = isMap(node)
        ? node.items.find((item) => isScalar(item.key) && item.key.value === String(key))
        : undefined;
      node = isSeq(node) ? node.items[Number(key)] : pair?.value;
      marker = pair?.key ?? node ?? marker;
    }
    return this.#lineOfNode(marker);
  }

  #lineOfNode(node: unknown): number | undefined {
    return isNode(node) && node.range ? this.#lines.linePos(node.range[0]).line : undefined;
  }

  #keyAt(offset: number): string {
    let name = '';
    visit(this.#document, {
      Pair(_, { key }) {
        if (isScalar(key) && key.range && key.range[0] <= offset) name = String(key.value);
      },
    });
    return name;
  }

  #expand(place: (line?: number) => string): unknown {
    let count = 0;
    const targets = new Map<unknown, unknown>();
    const expand = (node: unknown, depth: number): unknown => {
      const fail = (reason: string): never => {
        throw new InputError([], reason, place(this.#lineOfNode(node)));
      };
      if (++count > MAX_VALUES || depth > MAX_DEPTH) {
        fail(
          `With its aliases expanded, the problem exceeds the limit of ${MAX_VALUES} values ` +
            `or ${MAX_DEPTH} levels.`,
        );
      }
      if (isAlias(node)) {
        const target = targets.get(node) ?? node.resolve(this.#document);
        targets.set(node, target ?? fail(`The alias *${node.source} has no anchor before it.`));
        return expand(target, depth);
      }
      if (isSeq(node)) return node.items.map((item) => expand(item, depth + 1));
      if (!isMap(node)) return isScalar(node) ? node.value : null;
      const record = emptyRecord();
      for (const { key, value } of node.items) record[String(key)] = expand(value, depth + 1);
      return record;
    };
    return expand(this.#document.contents, 0);
  }
}
