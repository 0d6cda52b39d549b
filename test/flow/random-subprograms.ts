/** Randomly generated subprograms over subtypes so small that every input can be tried. Each statement has a line. */
import type { Random } from '../support/random';

export const DECLARATIONS = `type Tiny is range -8 .. 7;
type Percent is range 0 .. 100;
type Wide is range -300 .. 300;
subtype Slot is Integer range 1 .. 6;
subtype Count is Integer range 0 .. 40;
type Nibble is mod 16;
type Byte is mod 256;
type Ring is mod 10;
type Level is delta 0.25 range -8.0 .. 8.0;
type Money is delta 0.1 digits 3;
subtype Gain is Float range -50.0 .. 50.0;
type Colour is (Red, Amber, Green, Blue, White);
type Row is array (Integer range <>) of Percent;
type Pair is record Low, High : Tiny; end record;
Table : constant Row (1 .. 6) := (1, 3, 10, 30, 60, 100);
Shared : Percent := 0;
Refused : exception;
function Half (V : Percent) return Percent is (V / 2);
function Is_Small (V : Tiny) return Boolean is (V in -2 .. 2);`;

const whole = (low, high) => Array.from({ length: high - low + 1 }, (_, index) => String(low + index));

/** `inputs` is a part of the type, for parameters. */
export const TYPES = {
  Tiny: { kind: 'signed', literals: whole(-8, 7), inputs: ['-8', '7'], count: 16 },
  Percent: { kind: 'signed', literals: ['0', '1', '2', '3', '7', '10', '50', '100'], inputs: ['0', '12'], count: 13 },
  Wide: { kind: 'signed', literals: ['-300', '-5', '0', '1', '2', '9', '120', '300'], inputs: ['-4', '5'], count: 10 },
  Count: { kind: 'signed', literals: whole(0, 7), inputs: ['0', '7'], count: 8 },
  Nibble: { kind: 'modular', literals: whole(0, 15), inputs: ['0', '15'], count: 16 },
  Byte: { kind: 'modular', literals: ['0', '1', '3', '8', '15', '128', '255'], inputs: ['248', '255'], count: 8 },
  Ring: { kind: 'modular', literals: whole(0, 9), inputs: ['0', '9'], count: 10 },
  Level: { kind: 'fixed', literals: ['-3.0', '0.0', '0.25', '1.0', '2.5', '7.75'], inputs: ['-1.0', '1.5'], count: 11 },
  Money: { kind: 'fixed', literals: ['-9.9', '0.0', '0.3', '1.0', '25.0'], inputs: ['-0.3', '0.7'], count: 11 },
  Gain: { kind: 'float', literals: ['-20.0', '0.0', '0.1', '1.0', '3.0', '50.0'] },
  Colour: {
    kind: 'enumeration', literals: ['Red', 'Amber', 'Green', 'Blue', 'White'], inputs: ['Red', 'White'], count: 5,
  },
};
const NAMES = Object.keys(TYPES);
const INTEGERS = NAMES.filter((name) => ['signed', 'modular'].includes(TYPES[name].kind));
const MAX_INPUTS = 1500;
const HANDLED = ['Constraint_Error', 'others', 'Refused', 'Refused | Constraint_Error'];
const CONNECTIVES = ['and then', 'or else', 'and', 'or', 'xor'];

export interface Line {
  text: string;
  /** It is a simple statement, or the head of a compound one. */
  isStatement?: boolean;
  /** It is a simple statement, after which the next one runs unless it raises an exception. */
  isSimple?: boolean;
  /** What GNAT is given in its place. */
  compiled?: string;
  /** What it assigns to, and its type. */
  target?: { name: string; type: string };
}

export interface Subprogram {
  name: string;
  /** A parameter of type Pair has a range of values for each component. */
  parameters: { name: string; type: string }[];
  precondition: string;
  result: string;
  lines: Line[];
  isCallable: boolean;
}

/** More of the language: declarations that all the subprograms share, and what each declares and does with them. */
export interface Feature {
  declarations: readonly Line[];
  locals(writer: Writer): void;
  postcondition?(writer: Writer, name: string, result: string): string | undefined;
}

export function randomSubprogram(
  random: Random, name: string, earlier: readonly Subprogram[], features: readonly Feature[] = [],
): Subprogram {
  return new Writer(random, earlier, features).subprogram(name);
}

export class Writer {
  lines: Line[] = [];
  /** The scalars in scope. */
  objects: { name: string; type: string; isConstant?: boolean }[] = [];
  /** The statements that call the nested subprograms. */
  calls: (() => string)[] = [];
  /** What the features write in place of a statement. */
  forms: ((depth: number) => void)[] = [];
  isCallable = true;
  isInTask = false;
  loops = 0;
  serial = 0;
  result?: string;

  constructor(
    readonly random: Random, readonly earlier: readonly Subprogram[], readonly features: readonly Feature[],
  ) {}

  subprogram(name: string): Subprogram {
    const { random } = this;
    const parameters = [];
    for (let size = 1; parameters.length < 3;) {
      const type = random.percent(12) ? 'Pair' : random.oneOf(...NAMES.filter((each) => TYPES[each].inputs));
      size *= type === 'Pair' ? 49 : TYPES[type].count;
      if (size > MAX_INPUTS) break;
      parameters.push({ name: `P${parameters.length}`, type });
    }
    this.objects = parameters.flatMap(({ name, type }) => (type === 'Pair'
      ? ['Low', 'High'].map((part) => ({ name: `${name}.${part}`, type: 'Tiny', isConstant: true }))
      : { name, type, isConstant: true }));
    const tested = random.oneOf(...this.objects);
    const precondition = random.percent(25) ? `${tested.name} ${this.relation()} ${this.literal(tested.type)}` : 'True';
    const result = random.oneOf(...INTEGERS);
    const formals = parameters.map(({ name, type }) => `${name} : ${type === 'Pair' ? 'Small_Pair' : `Small_${type}`}`);
    const posts = this.features.flatMap((each) => each.postcondition?.(this, name, result) ?? []);
    const aspects = [`Pre => ${precondition}`, ...posts.map((each) => `Post => ${each}`)].join(', ');
    this.add(`function ${name} (${formals.join('; ')}) return ${result} with ${aspects} is`);
    this.locals();
    this.add('begin');
    this.result = result;
    this.statements(2, random.between(3, 6));
    this.statement(`return ${this.expression(result, 1)};`);
    if (random.percent(20)) {
      this.add('exception when Constraint_Error =>');
      this.statement(`return ${this.expression(result, 1)};`);
    }
    this.add(`end ${name};`);
    return { name, parameters, precondition, result, lines: this.lines, isCallable: this.isCallable };
  }

  locals() {
    const { random } = this;
    const types = [...this.objects.map(({ type }) => type), random.oneOf(...NAMES), 'Percent', 'Count'];
    for (const [index, type] of types.entries()) {
      const isAliased = type === 'Percent' && index === types.length - 2;
      this.add(`V${index} : ${isAliased ? 'aliased ' : ''}${type} := ${this.literal(type)};`);
      this.objects.push({ name: `V${index}`, type });
    }
    const aliased = `V${types.length - 2}`;
    const [element, high] = [this.literal('Percent'), this.literal('Tiny')];
    this.add(`Data : Row (1 .. 6) := (others => ${element}); Both : Pair := (1, ${high});`);
    const extras = [
      ['', 'Both.Low', 'Tiny'], ['', 'Both.High', 'Tiny'], ['', 'Shared', 'Percent'], ['', 'Data (2)', 'Percent'],
      [`Same : Percent renames ${aliased};`, 'Same', 'Percent'],
      ['Third : Percent renames Data (3);', 'Third', 'Percent'],
      [`Link : constant access Percent := ${aliased}'Access;`, 'Link.all', 'Percent'],
      [`Over : Percent with Import, Volatile, Address => ${aliased}'Address;`, 'Over', 'Percent'],
    ];
    for (const [declaration, name, type] of extras.filter(() => random.percent(25))) {
      if (declaration) this.add(declaration);
      this.objects.push({ name, type });
    }
    if (random.percent(45)) this.nested();
    for (const feature of this.features) feature.locals(this);
  }

  nested() {
    const { random, objects } = this;
    const type = random.oneOf(...objects).type;
    const [formals, own, actuals] = random.oneOf(
      [`X : in out ${type}`, [{ name: 'X', type }], () => this.variable(type)?.name],
      [`X : ${type}`, [{ name: 'X', type, isConstant: true }], () => this.expression(type, 1)],
      ['A : in out Pair; B : Pair',
        [{ name: 'A.Low', type: 'Tiny' }, { name: 'B.Low', type: 'Tiny', isConstant: true }],
        () => `Both, ${random.oneOf('Both', '(2, 3)')}`],
      ['R : in out Row', [{ name: "R (R'First)", type: 'Percent' }, { name: "R (R'Last)", type: 'Percent' }],
        () => random.oneOf('Data', `Data (${this.index()} .. ${this.index()})`)],
    );
    this.add(`procedure Inner (${formals}) is begin`);
    this.objects = [...objects, ...own, ...own];
    this.statements(1, random.between(1, 3));
    this.objects = objects;
    this.add('end Inner;');
    this.calls.push(() => {
      const given = actuals();
      return given ? `Inner (${given});` : 'null;';
    });
  }

  statements(depth: number, count = this.random.between(1, 3)) {
    for (let made = 0; made < count; made++) {
      if (depth > 0 && this.forms.length > 0 && this.random.percent(30)) this.random.oneOf(...this.forms)(depth - 1);
      else if (depth > 0 && this.random.percent(45)) this.compound(depth - 1);
      else this.simple();
    }
  }

  simple() {
    const { random } = this;
    const { name, type } = random.oneOf(...this.objects.filter(({ isConstant }) => !isConstant));
    const kind = random.between(1, 20);
    if (kind <= 2 && this.calls.length > 0) this.simpleStatement(random.oneOf(...this.calls)());
    else if (kind === 3 && this.loops > 0) this.statement(`exit when ${this.condition()};`);
    else if (kind === 4) this.simpleStatement(`Data (${this.index()}) := ${this.expression('Percent', 1)};`);
    else if (kind === 5) this.simpleStatement(`Both := (${this.expression('Tiny', 1)}, ${this.leaf('Tiny')});`);
    else if (kind === 6 && random.percent(40)) this.simpleStatement(`pragma Assert (${this.condition()}); null;`);
    else if (kind <= 10 && TYPES[type].kind !== 'enumeration') {
      this.assign(name, type, `${name} ${random.oneOf('+', '+', '-')} ${this.operand(type, 0)}`);
    } else this.assign(name, type, this.expression(type, 2));
  }

  compound(depth: number) {
    const { random } = this;
    const name = this.freshName();
    const body = (object?) => {
      const { objects } = this;
      this.objects = object ? [...objects, object, object] : objects;
      this.statements(depth);
      this.objects = objects;
    };
    const loop = (head, object?, last?) => {
      this.statement(`${head} loop`);
      this.loops++;
      body(object);
      this.loops--;
      if (last) this.statement(last);
    };
    switch (random.between(1, 11)) {
      case 1: case 2: case 3:
        this.statement(`if ${this.condition()} then`);
        body();
        if (random.percent(20)) {
          const value = this.result ? ` ${this.literal(this.result)}` : '';
          this.statement(random.oneOf('raise Refused;', this.isInTask ? 'null;' : `return${value};`));
        }
        if (random.percent(50)) {
          this.add('else');
          body();
        }
        return this.add('end if;');
      case 4: case 5: {
        const range = random.oneOf("Data'Range", '0 .. 3', '1 .. 25', `1 .. Integer (${this.expression('Count', 0)})`);
        loop(`for ${name} in ${random.oneOf('', 'reverse ')}${range}`, { name, type: 'Count', isConstant: true });
        return this.add('end loop;');
      }
      case 6:
        loop(`for ${name} of Data`, { name, type: 'Percent' });
        return this.add('end loop;');
      case 7:
        this.add(`declare ${name} : Count := ${random.between(0, 2)}; begin`);
        loop(`while ${name} < ${random.oneOf('5', '30', '40')}`
          + (random.percent(40) ? ` and then (${this.condition()})` : ''),
          { name, type: 'Count', isConstant: true }, `${name} := ${name} + ${random.between(1, 3)};`);
        return this.add('end loop; end;');
      case 8: {
        const type = random.oneOf('Colour', 'Tiny', 'Nibble');
        const { literals } = TYPES[type];
        this.statement(`case ${type}'(${this.expression(type, 1)}) is`);
        for (const choice of [literals[0], `${literals[1]} .. ${literals[random.between(1, 3)]}`, 'others']) {
          this.add(`when ${choice} =>`);
          body();
        }
        return this.add('end case;');
      }
      case 9:
        this.statement(`if ${this.condition()} then goto ${name}; end if;`);
        body();
        return this.add(`<<${name}>> null;`);
      default:
        this.add('begin');
        body();
        this.add(`exception when ${random.oneOf(...HANDLED)} =>`);
        body();
        return this.add('end;');
    }
  }

  condition(depth = 1): string {
    const { random } = this;
    const { name, type } = random.oneOf(...this.objects);
    switch (depth > 0 ? random.between(1, 10) : 10) {
      case 1: case 2: return `${this.condition(0)} ${random.oneOf(...CONNECTIVES)} ${this.condition(0)}`;
      case 3: return `${name} ${random.oneOf('in', 'not in')} ${this.literal(type)} .. ${this.literal(type)}`;
      case 4: return `Is_Small (${this.expression('Tiny', 0)})`;
      case 5: return `${this.operand(type, 1)} ${this.relation()} ${name}`;
      default: return `${name} ${this.relation()} ${random.percent(65) ? this.literal(type) : this.leaf(type)}`;
    }
  }

  freshName = () => `N${++this.serial}`;
  relation = () => this.random.oneOf('<', '<=', '>', '>=', '=', '/=');
  literal = (type) => this.random.oneOf(...TYPES[type].literals).replace(/^-.*/, '($&)');
  index = () => (this.random.percent(40) ? String(this.random.between(1, 6)) : this.expression('Count', 1));
  operand = (type, depth) => (this.random.percent(50) ? this.literal(type) : `(${this.expression(type, depth)})`);

  variable(type: string) {
    const all = this.objects.filter((each) => each.type === type && !each.isConstant);
    return all.length > 0 ? this.random.oneOf(...all) : undefined;
  }

  /** Never static, since a static expression that fails a check is illegal. */
  leaf(type: string): string {
    const { random } = this;
    const own = this.objects.filter((each) => each.type === type);
    if (own.length > 0 && random.percent(85)) return random.oneOf(...own).name;
    const other = random.oneOf(...this.objects);
    const number = other.type === 'Colour' ? `Colour'Pos (${other.name})` : other.name;
    if (type !== 'Colour') return `${type} (${number})`;
    return `Colour'Val (${INTEGERS.includes(other.type) ? number : `Integer (${number})`} mod ${random.between(3, 6)})`;
  }

  expression(type: string, depth: number): string {
    const { random } = this;
    if (depth === 0 || random.percent(25)) return this.leaf(type);
    const { kind } = TYPES[type];
    const left = () => `(${this.expression(type, depth - 1)})`;
    const right = () => this.operand(type, depth - 1);
    const divisor = () => right().replace(/^0(\.0)?$/, '3$1');
    const callee = this.earlier.findLast((each) =>
      each.result === type && each.isCallable && each.precondition === 'True');
    const forms = [
      () => `${type}'${random.oneOf('Min', 'Max')} (${left()}, ${right()})`,
      () => `${type}'(if ${this.condition(0)} then ${left()} else ${right()})`,
    ];
    if (kind !== 'float' && kind !== 'fixed') forms.push(() => `${type}'${random.oneOf('Succ', 'Pred')} (${left()})`);
    if (kind !== 'enumeration') {
      const other = random.oneOf(...NAMES.filter((each) => each !== 'Colour'));
      forms.push(
        () => `${left()} + ${right()}`, () => `${left()} - ${right()}`, () => `${right()} - ${left()}`,
        () => `${left()} * ${right()}`, () => `${left()} / ${divisor()}`, () => `abs ${left()}`, () => `-${left()}`,
        () => `${type} (${this.expression(other, depth - 1)})`,
      );
    }
    if (kind === 'fixed') {
      forms.splice(5, 2, () => `${type} (${left()} * ${this.leaf(random.oneOf('Level', 'Money'))})`,
        () => `${type} (${left()} / ${this.leaf(type)})`, () => `${left()} * ${this.leaf('Count')}`,
        () => `${left()} / 3`);
    }
    if (kind === 'signed' || kind === 'modular') {
      forms.push(() => `${left()} ${random.oneOf('mod', 'rem')} ${divisor()}`,
        () => `${left()} ** ${random.oneOf('2', '3')}`);
    }
    if (kind === 'modular') {
      forms.push(() => `${left()} ${random.oneOf('and', 'or', 'xor')} ${right()}`, () => `not ${left()}`,
        () => `${type}'Mod (${this.leaf('Tiny')})`);
    }
    if (type === 'Percent') {
      forms.push(...['Table', 'Data'].map((name) => () => `${name} (${this.index()})`), () => `Half (${left()})`);
    }
    if (callee?.parameters.every((each) => each.type !== 'Pair')) {
      forms.push(() => `${callee.name} (${callee.parameters.map((each) => this.leaf(each.type)).join(', ')})`);
    }
    return random.oneOf(...forms)();
  }

  add(text: string) {
    this.lines.push({ text });
  }

  statement(text: string) {
    this.lines.push({ text, isStatement: true });
  }

  simpleStatement(text: string, target?: Line['target']) {
    this.lines.push({ text, isStatement: true, isSimple: true, target });
  }

  assign(name: string, type: string, value: string) {
    this.simpleStatement(`${name} := ${value};`, { name, type });
  }
}
