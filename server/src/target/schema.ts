/** The form of a JSON profile. `schemas/target.schema.json` is generated from this. */
import * as v from 'valibot';
import { FLOAT_EVALUATIONS } from './target';

export const PROFILE_FORMAT = 1;

/** They keep every value of every type within the limit on the size of numbers. */
const MAX_SIZE = 1024;
const MAX_EXPONENT = 65_536;

type Schema<T> = v.GenericSchema<T>;

function whole(least: number, most: number): Schema<number> {
  return v.pipe(v.number(), v.integer(), v.minValue(least), v.maxValue(most));
}

function required<T>(schema: Schema<T>, description: string): Schema<T> {
  return v.pipe(schema, v.description(description));
}

function optional<T>(schema: Schema<T>, description: string): v.OptionalSchema<Schema<T>, undefined> {
  return v.optional(required(schema, description));
}

function list<T>(item: Schema<T>): Schema<T[]> {
  return v.pipe(v.array(item), v.minLength(1, 'must have an entry'));
}

const size = whole(1, MAX_SIZE);
const exponent = whole(-MAX_EXPONENT, MAX_EXPONENT);
const priority = whole(0, 32_767);
const exact = v.string('must be a number in quotes, such as "0.0001", "1/8" or "2**31 - 1"');
const identifier = v.pipe(v.string(), v.regex(/^[A-Za-z](_?[A-Za-z0-9])*$/, 'must be an Ada identifier'));
const standardName = optional(identifier, 'Its name in Standard. Leave it out if it only serves as a base type.');

const integer = v.strictObject({
  name: standardName,
  size: required(whole(2, MAX_SIZE), "Its bits, in two's complement."),
});

const float = v.strictObject({
  name: standardName,
  systemName: optional(identifier, 'Its name in System, if it has one there.'),
  digits: optional(size, "'Digits. By default, the most that the mantissa gives."),
  radix: required(whole(2, 256), "'Machine_Radix"),
  mantissa: required(size, "'Machine_Mantissa, in digits of the radix."),
  emin: required(exponent, "'Machine_Emin, for a fraction from 1/radix up to 1."),
  emax: required(exponent, "'Machine_Emax, for a fraction from 1/radix up to 1."),
  size: required(size, "'Size"),
  objectSize: optional(size, "'Object_Size. By default, the size."),
  denorm: optional(v.boolean(), "'Denorm. By default, false."),
  signedZeros: optional(v.boolean(), "'Signed_Zeros. By default, false."),
  rounds: required(v.boolean(), "'Machine_Rounds"),
  overflows: required(v.boolean(), "'Machine_Overflows"),
});

const fixed = v.strictObject({
  sizes: optional(list(whole(2, MAX_SIZE)), 'The sizes of the base types, ascending. By default, those of integers.'),
  maxDecimalDigits: optional(whole(0, MAX_SIZE), 'Of a decimal type. By default, what the largest size holds.'),
  rounds: optional(v.boolean(), "'Machine_Rounds. By default, false."),
  overflows: optional(v.boolean(), "'Machine_Overflows. By default, false."),
});

const duration = v.strictObject({
  delta: required(exact, "Duration'Delta"),
  small: optional(exact, "Duration'Small. By default, the largest power of two that is not above the delta."),
  first: required(exact, 'The lower bound, as declared.'),
  last: required(exact, 'The upper bound, as declared.'),
});

const runTime = v.strictObject({
  tick: required(exact, 'System.Tick'),
  maxPriority: required(priority, "System.Priority'Last"),
  maxInterruptPriority: required(priority, "System.Any_Priority'Last"),
  defaultPriority: required(priority, 'System.Default_Priority'),
});

const gnat = v.strictObject({
  bigEndian: required(v.boolean(), 'Whether System.Default_Bit_Order is High_Order_First.'),
  wcharSize: required(size, "Interfaces.C.wchar_t'Size"),
  maximumAlignment: required(size, "Standard'Maximum_Alignment"),
  doubleScalarAlignment: optional(size, 'The alignment of scalars of 64 bits or more, if less than their size.'),
  shortEnums: required(v.boolean(), 'Whether enumeration types of convention C keep their small size.'),
  strictAlignment: optional(v.boolean(), 'Whether the machine can only load a scalar that is aligned.'),
  runTime: optional(runTime, 'What the run-time library decides. Without it these values are unknown.'),
});

export const profileSchema = v.strictObject({
  $schema: v.optional(v.string()),
  format: optional<number>(v.literal(PROFILE_FORMAT), 'The version of this format.'),
  name: optional(v.pipe(v.string(), v.regex(/^\S(.*\S)?$/, 'must be one line of text')), "By default, the file's."),
  description: optional(v.string(), 'What machine and compiler this is.'),
  extends: optional(v.string(), 'The built-in target that supplies every key left out.'),
  integers: optional(list(integer), 'The predefined signed integer types, ascending by size. One is named Integer.'),
  floats: optional(list(float), 'The floating point formats, in the order a declaration tries. One is named Float.'),
  floatEvaluation: optional<string>(
    v.picklist(FLOAT_EVALUATIONS),
    'How floating point expressions are evaluated: plain rounds each operation to its type, fused may round a product '
      + 'and a sum once, and extended may hold results in a wider format. By default, any of these.',
  ),
  fixed: optional(fixed, 'Fixed point types.'),
  duration: optional(v.nullable(duration), 'The declaration of Duration. Null if only the run-time library can tell.'),
  maxBinaryModulus: optional(exact, 'System.Max_Binary_Modulus. By default, 2 ** the largest integer size.'),
  maxNonbinaryModulus: optional(exact, "System.Max_Nonbinary_Modulus. By default, 2 ** Integer'Size - 1."),
  maxDigits: optional(size, 'System.Max_Digits. By default, the most of any floating point type in Standard.'),
  maxMantissa: optional(size, 'System.Max_Mantissa. By default, the largest fixed point size less one.'),
  factorizationLimit: optional(exact, 'The limit of RM G.2.3(22). By default, 2 ** maxMantissa.'),
  storageUnit: optional(size, 'System.Storage_Unit. By default, 8.'),
  wordSize: optional(size, "System.Word_Size. By default, Integer'Size."),
  addressSize: optional(size, "System.Address'Size. By default, the word size."),
  gnat: optional(v.nullable(gnat), "What only GNAT defines. Null drops the extended target's."),
  ada83: optional(v.boolean(), 'Whether its compilers are of Ada 83, so that the editor proposes that edition.'),
  systemAdditions: optional<string | null>(
    v.nullable(v.literal('dec')), "The vendor whose additions System has. Null drops the extended target's.",
  ),
  assumed: optional(v.array(v.string()), 'The facts that are guesses, in words.'),
});

export type Profile = v.InferOutput<typeof profileSchema>;
