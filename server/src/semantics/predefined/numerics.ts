/** `Ada.Numerics` (RM A.5), its elementary functions (RM A.5.1), and the library's instances for predefined types. */
import type { Dialect } from '../../target/target';
import { otherNames } from './text';

export function numerics({ target }: Dialect): string {
  // GNAT 12 leaves out the Greek letter, which the manual has.
  return `package Ada.Numerics is
    Argument_Error : exception;
    Pi : constant := 3.14159_26535_89793_23846_26433_83279_50288_41971_69399_37511;
    e : constant := 2.71828_18284_59045_23536_02874_71352_66249_77572_47093_69996;
    ${target.gnat ? otherNames('π') : 'π : constant := Pi;'}
  end Ada.Numerics;`;
}

const REAL = "Float_Type'Base";

/** The functions, by their parameters. */
const ELEMENTARY_FUNCTIONS = {
  [`X : ${REAL}`]: 'Sqrt Log Exp Sin Cos Tan Cot Arcsin Arccos Sinh Cosh Tanh Coth Arcsinh Arccosh Arctanh Arccoth',
  [`X, Base : ${REAL}`]: 'Log',
  [`Left, Right : ${REAL}`]: '"**"',
  [`X, Cycle : ${REAL}`]: 'Sin Cos Tan Cot Arcsin Arccos',
  [`Y : ${REAL}; X : ${REAL} := 1.0`]: 'Arctan',
  [`Y : ${REAL}; X : ${REAL} := 1.0; Cycle : ${REAL}`]: 'Arctan',
  [`X : ${REAL}; Y : ${REAL} := 1.0`]: 'Arccot',
  [`X : ${REAL}; Y : ${REAL} := 1.0; Cycle : ${REAL}`]: 'Arccot',
};

export function genericElementaryFunctions(): string {
  const functions = Object.entries(ELEMENTARY_FUNCTIONS).flatMap(([parameters, names]) =>
    names.split(' ').map((name) => `function ${name} (${parameters}) return ${REAL};`));
  return `generic
    type Float_Type is digits <>;
  package Ada.Numerics.Generic_Elementary_Functions with Global => null is
    ${functions.join('\n')}
  end Ada.Numerics.Generic_Elementary_Functions;`;
}

const FLOAT_PREFIXES = ['Short_', '', 'Long_', 'Long_Long_'];
const INTEGER_PREFIXES = ['Short_Short_', ...FLOAT_PREFIXES, 'Long_Long_Long_'];

function instance(name: string, context: string, generic: string, type: string): [string, () => string] {
  return [name.toLowerCase(), () => `with ${context}; package ${name} is new ${generic} (${type});`];
}

/** RM A.5.1(9), A.10.8(22), A.10.9(34) */
export const NUMERIC_INSTANCES = Object.fromEntries([
  ...FLOAT_PREFIXES.map((prefix) => {
    const generic = 'Ada.Numerics.Generic_Elementary_Functions';
    return instance(`Ada.Numerics.${prefix}Elementary_Functions`, generic, generic, `${prefix}Float`);
  }),
  ...FLOAT_PREFIXES.map((prefix) =>
    instance(`Ada.${prefix}Float_Text_IO`, 'Ada.Text_IO', 'Ada.Text_IO.Float_IO', `${prefix}Float`)),
  ...INTEGER_PREFIXES.map((prefix) =>
    instance(`Ada.${prefix}Integer_Text_IO`, 'Ada.Text_IO', 'Ada.Text_IO.Integer_IO', `${prefix}Integer`)),
]);
