import type { MathNode } from 'mathjs';
import { ExpressionError } from './term.js';

/** Turns text into a syntax tree. Nothing in the tree is ever evaluated by mathjs. */
export type Parser = (text: string) => MathNode;

const MAX_LENGTH = 2000;
const MAX_NESTING = 50;

/** Spellings that the grammar would refuse obscurely, or read as something else. */
const SLIPS: readonly (readonly [RegExp, string])[] = [
  [/^\s*$/, 'is empty.'],
  [/^[^(]*\d,\d/, 'has a comma in a number. Write a decimal point, and no thousands separators.'],
  [/(?<!\w)[\d.]+\s*e(?!\w|[-+]\d|\s*\^)/i, 'has a broken exponent. Write it as in 1.3e-11.'],
  [/\d\s+e[-+]\d/i, 'has a broken exponent. Write it as in 1.3e-11.'],
  [/\*\*/, 'has **. Write a power with ^.'],
  [/[%#]/, 'has % or #, which are not arithmetic. A remainder is mod(a, b).'],
];

/** Replaces typographic characters by those of the grammar. */
function plainSpelling(text: string): string {
  const superscripts = (run: string): string => `^${run.normalize('NFKC')} `;
  return text
    .replace(/[⁺⁻]?[⁰¹²³⁴-⁹]+/g, superscripts)
    .replace(/[−–]/g, '-')
    .replace(/[×·⋅]/g, '*')
    .replace(/µ/g, 'μ')
    .replace(/π/g, ' pi ')
    .replace(/°/g, ' deg ')
    .replace(/\s+/g, ' ');
}

function nesting(text: string): number {
  let [depth, deepest] = [0, 0];
  for (const character of text) {
    if ('([{'.includes(character)) deepest = Math.max(deepest, ++depth);
    else if (')]}'.includes(character)) depth--;
  }
  return deepest;
}

/** Loads the parser of mathjs. Its prebuilt bundle starts many times faster than its modules. */
export async function loadParser(): Promise<Parser> {
  // @ts-expect-error The bundle ships without types.
  const bundle = (await import('mathjs/lib/browser/math.js')) as { default: { parse: Parser } };
  return (text) => {
    if (text.length > MAX_LENGTH || nesting(text) > MAX_NESTING) {
      throw new ExpressionError(
        `exceeds the limit of ${MAX_LENGTH} characters or ${MAX_NESTING} nested brackets.`,
      );
    }
    const plain = plainSpelling(text);
    const slip = SLIPS.find(([pattern]) => pattern.test(plain));
    if (slip) throw new ExpressionError(slip[1]);
    try {
      return bundle.default.parse(plain);
    } catch (error) {
      if (!(error instanceof Error)) throw error;
      throw new ExpressionError(`cannot be read: ${error.message}.`);
    }
  };
}
