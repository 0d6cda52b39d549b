/** Holds the table of elementary functions against GNAT's library, at single arguments. */
import { Rational } from '../../server/src/exact/rational';
import { withOverflows } from '../../server/src/numerics/domains/float-ranges';
import { applyOperator, type RangeOperator } from '../../server/src/numerics/domains/range-arithmetic';
import { pointAt } from '../../server/src/numerics/domains/value-range';
import { machineRange } from '../../server/src/numerics/float-model';
import { builtInTarget } from '../../server/src/target/built-in';
import { run } from '../support/gnat';
import { isIn, LOGGING, readValue } from './logging';

const UNARY = 'Sqrt Log Exp Sin Cos Tan Cot Arcsin Arccos Sinh Cosh Tanh Coth Arcsinh Arccosh Arctanh Arccoth'
  .split(' ');
const CYCLES = [1, 360];

const CALLS: { text: string; operator: string; cycle?: number }[] = [
  ...UNARY.map((name) => ({ text: `${name} (X)`, operator: name.toLowerCase() })),
  ...['Sin', 'Cos', 'Tan', 'Cot', 'Arcsin', 'Arccos'].flatMap((name) =>
    CYCLES.map((cycle) => ({ text: `${name} (X, ${cycle}.0)`, operator: name.toLowerCase(), cycle }))),
  ...CYCLES.map((cycle) => ({ text: `Arctan (X, Y, ${cycle}.0)`, operator: 'arctan', cycle })),
  { text: 'Arctan (X, Y)', operator: 'arctan' },
  { text: 'Log (X, Y)', operator: 'log-base' },
  { text: 'X ** Y', operator: 'real-power' },
];

/** @param count The arguments of each function, in each type. */
export function comparePoints(seed: number, count: number): { results: number; mistakes: string[] } {
  const formats = builtInTarget('x86_64-linux')!.floats.filter(({ name }) => name && name !== 'Short_Float');
  const blocks = formats.map(({ name }, type) => `declare
    package Functions is new Ada.Numerics.Generic_Elementary_Functions (${name}); use Functions;
    X, Y, R : ${name} with Volatile;
    function Any return ${name} is Most : constant Wide := (case Below (4) is
      when 0 => 1.0, when 1 => 4.0, when 2 => 800.0, when others => 1.0E38);
    begin return ${name} (Pick (-Most, Most, 3)); end;
    begin for Round in 1 .. ${count} loop X := Any; Y := Any;
    ${CALLS.map(({ text }, call) => `begin R := ${text}; Put ("${type} ${call}");
      Show (Wide (X)); Show (Wide (Y)); Show (Wide (R)); New_Line;
      exception when Constraint_Error | Ada.Numerics.Argument_Error => null; end;`).join('\n')}
    end loop; end;`);
  const rows = run(`with Ada.Numerics.Generic_Elementary_Functions, Ada.Text_IO; use Ada.Text_IO;
    procedure Main is ${LOGGING} begin Seed := ${seed}; ${blocks.join('\n')} end Main;`).trim().split('\n');
  const mistakes = rows.flatMap((row) => {
    const [type, call, ...words] = row.split(/ +/);
    const [format, { text, operator, cycle }] = [formats[Number(type)]!, CALLS[Number(call)]!];
    const [x, y, result] = words.map(readValue) as [Rational, Rational, Rational];
    const range = applyOperator(operator as RangeOperator, {
      kind: 'float', format, isGnat: true, evaluation: 'plain', cycle: cycle ? pointAt(Rational.of(cycle)) : undefined,
    }, pointAt(x), pointAt(y));
    return isIn(range && withOverflows(range, machineRange(format)), result)
      ? []
      : `${text} in ${format.name}, for X, Y and the result ${words.join(' ')}`;
  });
  return { results: rows.length, mistakes };
}
