import { type FormatError, quote } from '../format-error.js';
import { integerAt, parseDecimal, shortDecimalAt } from './decimal.js';
import type { Source } from './source.js';
import { decodeEightBit } from './text.js';

const LINE_FEED = 0x0a;
const RETURN = 0x0d;

/** The classes of bytes. */
const [WORD, BLANK, LINE_END, COMMENT] = [0, 1, 2, 3];

/** Words up to this length are quicker to put together than to decode. */
const SHORT_TEXT = 64;

/** Engines limit the length of a string. */
const LONGEST_TEXT = 2 ** 28;

/** How a format's text is divided. */
export interface Syntax {
  /** The character that starts a comment, which runs to the end of its line. */
  readonly comment?: string;
  /** Characters that part words as blanks do. */
  readonly separators?: string;
}

/** A cursor over the words, numbers and lines of a file. Lines end in LF, CRLF or CR. */
export class Scanner {
  readonly source: Source;
  /** The offset of the next byte. */
  position = 0;
  /** The offset at which reading stops. */
  end: number;
  /** The offset of what was read last, which errors point to. */
  mark = 0;
  readonly #bytes: Uint8Array;
  readonly #classes = new Uint8Array(256).fill(WORD);

  constructor(source: Source, { comment, separators = '' }: Syntax = {}) {
    this.source = source;
    this.#bytes = source.bytes;
    this.end = source.bytes.length;
    // DOS ends a text file with 0x1a.
    for (const blank of ` \t\v\f\x1a${separators}`) this.#classes[blank.charCodeAt(0)] = BLANK;
    this.#classes[LINE_FEED] = this.#classes[RETURN] = LINE_END;
    if (comment) this.#classes[comment.charCodeAt(0)] = COMMENT;
  }

  /** The error for a fault in what was read last. */
  error(cause: string): FormatError {
    return this.source.error(cause, this.mark);
  }

  /** The error for finding the last word in place of something else. */
  unexpected(wanted: string): FormatError {
    if (this.mark < this.end) {
      return this.error(`expected ${wanted}, but found ${quote(this.#text(this.position))}`);
    }
    const whole = this.end === this.#bytes.length;
    return this.error(`expected ${wanted}, but the ${whole ? 'file' : 'data'} ends here`);
  }

  /** Moves to the next word, and tells whether there is none. */
  atEnd(): boolean {
    while (this.atLineEnd() && this.position < this.end) this.skipLine();
    return this.position >= this.end;
  }

  /** Moves over blanks, and tells whether the line has no further word. */
  atLineEnd(): boolean {
    this.#skipWhile(BLANK);
    return this.position >= this.end || this.#classes[this.#bytes[this.position]] !== WORD;
  }

  /** Moves to the start of the next line. */
  skipLine(): void {
    const bytes = this.#bytes;
    let at = this.position;
    while (at < this.end && bytes[at] !== LINE_FEED && bytes[at] !== RETURN) at++;
    if (bytes[at] === RETURN && bytes[at + 1] === LINE_FEED) at++;
    this.position = Math.min(at + 1, this.end);
  }

  /** What is left of the line, trimmed. */
  restOfLine(): string {
    this.mark = this.position;
    this.skipLine();
    return this.#text(this.position).trim();
  }

  /** The next line that is not blank, trimmed; empty at the end. */
  line(): string {
    this.atEnd();
    return this.restOfLine();
  }

  /** The next word; empty at the end. */
  word(): string {
    this.skipWord();
    return this.#text(this.position);
  }

  /** Moves over the next word. */
  skipWord(): void {
    this.atEnd();
    this.mark = this.position;
    this.#skipWhile(WORD);
  }

  /** The number of words left on the line. */
  wordsOnLine(): number {
    return this.peek(() => {
      let count = 0;
      for (; !this.atLineEnd(); count++) this.skipWord();
      return count;
    });
  }

  /** What a reading gives, without moving on. */
  peek<Value>(read: () => Value): Value {
    const { position, mark } = this;
    const value = read();
    this.position = position;
    this.mark = mark;
    return value;
  }

  /** Moves over a keyword, in either case, if it comes next. */
  accept(keyword: string): boolean {
    const found = this.peek(() => this.word()).toLowerCase() === keyword.toLowerCase();
    if (found) this.skipWord();
    return found;
  }

  /** Moves over a keyword, in either case, that must come next. */
  expect(keyword: string): void {
    if (this.word().toLowerCase() !== keyword.toLowerCase()) throw this.unexpected(keyword);
  }

  /** The next word as an integer. */
  integer(): number {
    this.skipWord();
    const value = integerAt(this.#bytes, this.mark, this.position);
    if (Number.isNaN(value)) throw this.unexpected('an integer');
    return value;
  }

  /** The next word as a correctly rounded double. */
  real(): number {
    this.skipWord();
    const short = shortDecimalAt(this.#bytes, this.mark, this.position);
    const value = Number.isNaN(short) ? parseDecimal(this.#text(this.position)) : short;
    if (value === undefined) throw this.unexpected('a number');
    return value;
  }

  /** The next word as a count of things that take at least `words` words each. */
  count(what: string, words = 1): number {
    return this.checkCount(this.integer(), what, 2 * words);
  }

  /** Refuses a count of things, of at least `bytes` each, for which there is no room left. */
  checkCount(count: number, what: string, bytes: number): number {
    if (count < 0) throw this.error(`the number of ${what} is negative`);
    if (count * bytes <= this.end - this.position + 1) return count;
    throw this.error(
      `${count} ${what} are announced, but the rest of the data cannot hold them; ` +
        'the file is truncated or damaged',
    );
  }

  #skipWhile(kind: number): void {
    const { end } = this;
    const bytes = this.#bytes;
    const classes = this.#classes;
    let at = this.position;
    while (at < end && classes[bytes[at]] === kind) at++;
    this.position = at;
  }

  /** The text from the mark up to an offset. */
  #text(end: number): string {
    const bytes = this.#bytes;
    const { mark } = this;
    if (end - mark > LONGEST_TEXT) throw this.error('this line is longer than 256 MiB');
    let text = '';
    for (let at = mark; at < end; at++) {
      if (bytes[at] > 0x7f || end - mark > SHORT_TEXT)
        return decodeEightBit(bytes.subarray(mark, end));
      text += String.fromCharCode(bytes[at]);
    }
    return text;
  }
}
