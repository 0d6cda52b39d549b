/** What GNAT's switches and configuration pragmas change of the meaning of a unit, besides its edition. */

/** `unknown` if the projects that build the unit differ. */
export type OverflowMode = 'strict' | 'minimized' | 'eliminated' | 'unknown';

/** The checks of RM 11.5 that bear on numbers, and GNAT's one for predicates. */
export const CHECK_NAMES = [
  'discriminant_check', 'division_check', 'index_check', 'length_check', 'overflow_check', 'predicate_check',
  'range_check',
] as const;

export type CheckName = (typeof CHECK_NAMES)[number];

/** A key that is absent has GNAT's default. */
export interface Switches {
  /** `-gnato`, `Overflow_Mode`: how signed integer operators are computed outside assertions. */
  readonly overflowMode?: OverflowMode;
  readonly assertionOverflowMode?: OverflowMode;
  /** `-gnatp`, `-gnato0`, `Suppress`: the checks that are off, each with the switch or pragma that says so. */
  readonly suppressed?: Readonly<Partial<Record<CheckName, string>>>;
  /** `-gnateF`, `Check_Float_Overflow` */
  readonly checksFloatOverflow?: boolean;
  /** `-gnatI` */
  readonly ignoresRepresentation?: boolean;
  /** `-gnatX` is `core`; `-gnatX0` and `Extensions_Allowed (All_Extensions)` are `all`. */
  readonly extensions?: 'core' | 'all';
  /** `Allow_Integer_Address` */
  readonly allowsIntegerAddress?: boolean;
  /** `Use_VADS_Size` */
  readonly usesVadsSize?: boolean;
  /** `-gnatW`, `Wide_Character_Encoding`: how the compiler reads the source. Absent if no project says. */
  readonly encoding?: 'utf-8' | 'latin-1' | 'other';
  /** Whatever the switches: the file has a byte order mark, or is not stored in UTF-8. */
  readonly isReadAsShown?: boolean;
}

/** A pragma whose arguments are names or character literals, all in lower case. */
export interface ConfigurationPragma {
  readonly name: string;
  readonly arguments: readonly { readonly formal?: string; readonly value: string }[];
}

const OVERFLOW_MODES: readonly OverflowMode[] = ['strict', 'minimized', 'eliminated'];

/**
 * The switches that one argument of the compiler holds: `-gnatao2p` is `-gnata`, `-gnato2` and `-gnatp`. Some letters,
 * such as those of warnings and style, take all that follows.
 */
export function separateSwitches(argument: string): string[] {
  const letters = /^-gnat(.*)/s.exec(argument)?.[1] ?? '';
  const switches = letters.match(/[wyVdRz].*|e[cDmpOtT].*|l=.*|e.\d*|[Wi-].|\d+|[oXnkmjGDT]=?\d*|./gs) ?? [];
  return switches.map((each) => `-gnat${each}`);
}

/** @param written One of `separateSwitches`. The result is the same object if it changes none of these. */
export function withSwitch(switches: Switches, written: string): Switches {
  const [, letter, rest = ''] = /^-gnat(eF|-p|.)(.*)$/s.exec(written) ?? [];
  switch (letter) {
    case 'o': {
      if (rest === '0') return withSuppressed(switches, ['overflow_check'], written);
      const [general = 'strict', assertions = general] = Array.from(rest, (digit) => OVERFLOW_MODES[Number(digit) - 1]);
      const checked = withSuppressed(switches, ['overflow_check'], undefined);
      return { ...checked, overflowMode: general, assertionOverflowMode: assertions };
    }
    case 'p': return withSuppressed(switches, CHECK_NAMES, written);
    case '-p': {
      const cancelled = CHECK_NAMES.filter((name) => switches.suppressed?.[name] === '-gnatp');
      return withSuppressed(switches, cancelled, undefined);
    }
    case 'eF': return { ...switches, checksFloatOverflow: true };
    case 'I': return { ...switches, ignoresRepresentation: true };
    case 'X': return { ...switches, extensions: rest === '0' ? 'all' : 'core' };
    case 'W': return { ...switches, encoding: encodingNamed(rest) };
    default: return switches;
  }
}

/** The result is the same object if the pragma changes none of these. */
export function withPragma(switches: Switches, { name, arguments: actuals }: ConfigurationPragma): Switches {
  const first = actuals[0]?.value ?? '';
  const named = CHECK_NAMES.filter((check) => check === first || first === 'all_checks');
  switch (name) {
    case 'overflow_mode': {
      const modeOf = (formal: string, position: number): OverflowMode | undefined => {
        const actual = actuals.find((each, index) => (each.formal ?? (index === position && formal)) === formal);
        return OVERFLOW_MODES.find((mode) => mode === actual?.value);
      };
      const general = modeOf('general', 0);
      const assertions = modeOf('assertions', 1) ?? general;
      return general ? { ...switches, overflowMode: general, assertionOverflowMode: assertions } : switches;
    }
    case 'suppress_all': return withSuppressed(switches, CHECK_NAMES, 'pragma Suppress_All');
    case 'suppress': return withSuppressed(switches, named, 'pragma Suppress');
    // With a second argument it is for one entity, and the checks on the others stay off.
    case 'unsuppress': return actuals.length === 1 ? withSuppressed(switches, named, undefined) : switches;
    case 'check_float_overflow': return { ...switches, checksFloatOverflow: true };
    case 'extensions_allowed':
      return { ...switches, extensions: first === 'off' ? undefined : first === 'on' ? 'core' : 'all' };
    case 'allow_integer_address': return { ...switches, allowsIntegerAddress: true };
    case 'use_vads_size': return { ...switches, usesVadsSize: true };
    case 'wide_character_encoding': return { ...switches, encoding: encodingNamed(first.replaceAll("'", '')) };
    default: return switches;
  }
}

/** `pragma Suppress (Range_Check)` */
export function imageOfPragma({ name, arguments: actuals }: ConfigurationPragma): string {
  const list = actuals.map(({ formal, value }) => (formal === undefined ? value : `${formal} => ${value}`)).join(', ');
  const text = actuals.length > 0 ? `${name} (${list})` : name;
  return `pragma ${text.replace(/vads|utf8|(?<![a-z'])[a-z]/g, (start) => start.toUpperCase())}`;
}

/** What holds however the unit is built: all that any build allows or leaves unchecked, and the rest if they agree. */
export function commonSwitches(all: readonly Switches[]): Switches {
  const [first = {}] = all;
  if (all.length <= 1) return first;
  const agreed = <Key extends keyof Switches>(key: Key): Switches[Key] | undefined =>
    (all.every((each) => each[key] === first[key]) ? first[key] : undefined);
  const inAny = <Key extends keyof Switches>(key: Key): Switches[Key] | undefined =>
    all.find((each) => each[key])?.[key];
  const mode = (key: 'overflowMode' | 'assertionOverflowMode'): OverflowMode | undefined =>
    (all.every((each) => (each[key] ?? 'strict') === (first[key] ?? 'strict')) ? first[key] : 'unknown');
  return {
    overflowMode: mode('overflowMode'),
    assertionOverflowMode: mode('assertionOverflowMode'),
    suppressed: inAny('suppressed') && Object.fromEntries(all.flatMap((each) => Object.entries(each.suppressed ?? {}))),
    checksFloatOverflow: agreed('checksFloatOverflow'),
    ignoresRepresentation: inAny('ignoresRepresentation'),
    extensions: all.some(({ extensions }) => extensions === 'all') ? 'all' : inAny('extensions'),
    allowsIntegerAddress: inAny('allowsIntegerAddress'),
    usesVadsSize: agreed('usesVadsSize'),
    encoding: agreed('encoding'),
    isReadAsShown: agreed('isReadAsShown'),
  };
}

/** @param cause Undefined turns the checks on. */
function withSuppressed(switches: Switches, names: readonly CheckName[], cause: string | undefined): Switches {
  if (names.length === 0) return switches;
  const causes = CHECK_NAMES.map((name) => [name, names.includes(name) ? cause : switches.suppressed?.[name]] as const)
    .filter(([, each]) => each !== undefined);
  return { ...switches, suppressed: causes.length > 0 ? Object.fromEntries(causes) : undefined };
}

/** Brackets and hexadecimal escapes leave each byte above 127 a character of Latin-1. */
function encodingNamed(name: string): Switches['encoding'] {
  if (name === '8' || name === 'utf8') return 'utf-8';
  return ['b', 'brackets', 'h', 'hex'].includes(name) ? 'latin-1' : 'other';
}
