/** What the machine does with a real type, and the model of Ada 95 (RM A.5.3, A.5.4). */
import { Rational } from '../../exact/rational';
import { ifKnown, type Known } from '../../exact/unknown';
import type { FloatFormat } from '../../target/target';
import { leastNormalized, machineRange, radixPower } from '../float-model';
import { present } from '../known';
import type { Scalar } from '../scalar';
import { FLOAT, REAL, type ValueAttribute } from './rule';

function ofFormat<T>(fact: (format: FloatFormat) => T): (scalar: Scalar) => Known<T> {
  return ({ format }) => ifKnown(present(format), fact);
}

function ofMachine(fact: 'rounds' | 'overflows'): (scalar: Scalar) => Known<boolean> {
  return ({ format, dialect }) => ifKnown(format ?? dialect.target.fixed, (machine) => machine[fact]);
}

export const MACHINE_ATTRIBUTES: readonly ValueAttribute[] = [
  {
    name: 'Model_Mantissa', kinds: FLOAT, result: 'universal-integer', clause: ['A.5.3(64)'],
    summary: 'The digits in the mantissa of the model numbers of the type',
    value: ofFormat(({ mantissa }) => mantissa),
  },
  {
    name: 'Model_Emin', kinds: FLOAT, result: 'universal-integer', clause: ['A.5.3(65)'],
    summary: 'The smallest exponent of the model numbers of the type',
    value: ofFormat(({ emin }) => emin),
  },
  {
    name: 'Model_Epsilon', kinds: FLOAT, result: 'universal-real', clause: ['A.5.3(66)'],
    summary: 'The distance from 1.0 to the next model number of the type',
    value: ofFormat((format) => radixPower(format, 1 - format.mantissa)),
  },
  {
    name: 'Model_Small', kinds: FLOAT, result: 'universal-real', clause: ['A.5.3(67)'],
    summary: 'The smallest positive model number of the type',
    value: ofFormat(leastNormalized),
  },
  {
    name: 'Safe_First', kinds: FLOAT, result: 'universal-real', clause: ['A.5.3(71)'],
    summary: 'The lower bound of the range in which accuracy is guaranteed',
    value: ofFormat((format) => machineRange(format).first),
  },
  {
    name: 'Safe_Last', kinds: FLOAT, result: 'universal-real', clause: ['A.5.3(72)'],
    summary: 'The upper bound of the range in which accuracy is guaranteed',
    value: ofFormat((format) => machineRange(format).last),
  },
  {
    name: 'Machine_Radix', kinds: REAL, kinds83: FLOAT, result: 'universal-integer', clause: ['A.5.3(2)', '13.7.3'],
    summary: 'The radix of the representation',
    value: ({ format, specified }) =>
      (format ? ifKnown(format, ({ radix }) => radix) : (specified.machineRadix ?? Rational.TWO)),
  },
  {
    name: 'Machine_Mantissa', kinds: FLOAT, result: 'universal-integer', clause: ['A.5.3(6)', '13.7.3'],
    summary: 'The digits in the mantissa of the machine numbers',
    value: ofFormat(({ mantissa }) => mantissa),
  },
  {
    name: 'Machine_Emin', kinds: FLOAT, result: 'universal-integer', clause: ['A.5.3(7)', '13.7.3'],
    summary: 'The smallest exponent of the normalized machine numbers',
    value: ofFormat(({ emin }) => emin),
  },
  {
    name: 'Machine_Emax', kinds: FLOAT, result: 'universal-integer', clause: ['A.5.3(8)', '13.7.3'],
    summary: 'The largest exponent of the machine numbers',
    value: ofFormat(({ emax }) => emax),
  },
  {
    name: 'Machine_Rounds', kinds: REAL, result: 'boolean', clause: ['A.5.3(11)', '13.7.3'],
    summary: 'Whether inexact results are rounded to nearest',
    value: ofMachine('rounds'),
  },
  {
    name: 'Machine_Overflows', kinds: REAL, result: 'boolean', clause: ['A.5.3(12)', '13.7.3'],
    summary: 'Whether overflow and division by zero raise an exception',
    value: ofMachine('overflows'),
  },
  {
    name: 'Denorm', kinds: FLOAT, result: 'boolean', clause: ['A.5.3(9)'],
    summary: 'Whether the denormalized numbers are machine numbers',
    value: ofFormat(({ denorm }) => denorm),
  },
  {
    name: 'Signed_Zeros', kinds: FLOAT, result: 'boolean', clause: ['A.5.3(13)'],
    summary: 'Whether zero has a sign',
    value: ofFormat(({ signedZeros }) => signedZeros),
  },
];
