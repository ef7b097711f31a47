import { productMeasure, pureMeasure, type Measure } from './dimension-check.js';
import {
  commonMeasure,
  constantTerm,
  derivedTerm,
  power,
  requirePure,
  type Evaluate,
  type Term,
} from './term.js';

/** An operator or function: how many operands it takes, and the term that it makes of them. */
export interface Operation {
  readonly arity: number | 'several';
  readonly apply: (operands: readonly Term[]) => Term;
}

type MeasureRule = (operands: readonly Term[]) => Measure;

const keep: MeasureRule = commonMeasure;
const discard: MeasureRule = () => pureMeasure;
const compare: MeasureRule = (operands) => {
  commonMeasure(operands);
  return pureMeasure;
};
const product =
  (exponent: number): MeasureRule =>
  ([a, b]) =>
    productMeasure(a.measure, b.measure, exponent);

function unary(rule: MeasureRule, f: (a: number) => number): Operation {
  return {
    arity: 1,
    apply: (operands) => {
      const a = operands[0].evaluate;
      return derivedTerm(operands, rule(operands), (p, t) => f(a(p, t)));
    },
  };
}

function binary(rule: MeasureRule, f: (a: number, b: number) => number): Operation {
  const join =
    (a: Evaluate, b: Evaluate): Evaluate =>
    (p, t) =>
      f(a(p, t), b(p, t));
  return {
    arity: 2,
    apply: (operands) =>
      derivedTerm(operands, rule(operands), operands.map(({ evaluate }) => evaluate).reduce(join)),
  };
}

const several = (f: (a: number, b: number) => number): Operation => ({
  ...binary(keep, f),
  arity: 'several',
});

function ofPureNumber(name: string, f: (a: number) => number): [string, Operation] {
  const rule: MeasureRule = ([argument]) => {
    requirePure(argument, `an argument of ${name}`);
    return pureMeasure;
  };
  return [name, unary(rule, f)];
}

const raise: Operation = { arity: 2, apply: ([base, exponent]) => power(base, exponent) };
const modulo = binary(keep, (a, b) => a - b * Math.floor(a / b));

/** The operators, by the names that the parser gives them. A comparison is 1 or 0. */
export const operators: ReadonlyMap<string, Operation> = new Map([
  ['unaryPlus', unary(keep, (a) => a)],
  ['unaryMinus', unary(keep, (a) => -a)],
  ['add', binary(keep, (a, b) => a + b)],
  ['subtract', binary(keep, (a, b) => a - b)],
  ['multiply', binary(product(1), (a, b) => a * b)],
  ['divide', binary(product(-1), (a, b) => a / b)],
  ['pow', raise],
  ['mod', modulo],
  ['smaller', binary(compare, (a, b) => Number(a < b))],
  ['smallerEq', binary(compare, (a, b) => Number(a <= b))],
  ['larger', binary(compare, (a, b) => Number(a > b))],
  ['largerEq', binary(compare, (a, b) => Number(a >= b))],
  ['equal', binary(compare, (a, b) => Number(a === b))],
  ['unequal', binary(compare, (a, b) => Number(a !== b))],
  ['and', binary(discard, (a, b) => Number(a !== 0 && b !== 0))],
  ['or', binary(discard, (a, b) => Number(a !== 0 || b !== 0))],
  ['not', unary(discard, (a) => Number(a === 0))],
]);

const ELEMENTARY = [
  ...['sin', 'cos', 'tan', 'asin', 'acos', 'atan', 'sinh', 'cosh', 'tanh'],
  ...['asinh', 'acosh', 'atanh', 'exp', 'log', 'log10', 'floor', 'ceil', 'round'],
] as const;

/** The functions that an expression may call. */
export const functions: ReadonlyMap<string, Operation> = new Map([
  ...ELEMENTARY.map((name) => ofPureNumber(name, (a) => Math[name](a))),
  ofPureNumber('ln', Math.log),
  ofPureNumber('sech', (a) => 1 / Math.cosh(a)),
  ofPureNumber('sinc', (a) => (a === 0 ? 1 : Math.sin(a) / a)),
  ['sqrt', { arity: 1, apply: ([a]) => power(a, constantTerm(0.5)) }],
  ['pow', raise],
  ['abs', unary(keep, Math.abs)],
  ['sign', unary(discard, Math.sign)],
  ['atan2', binary(compare, Math.atan2)],
  ['mod', modulo],
  ['min', several(Math.min)],
  ['max', several(Math.max)],
  ['hypot', several(Math.hypot)],
]);
