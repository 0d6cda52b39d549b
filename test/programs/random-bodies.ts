/**
 * Randomly generated bodies over integer state. Each object has a range that its author means it to have, and most
 * statements keep to it, as real code does. Those ranges guide the generator and are no oracle.
 */
import type { Random } from '../support/random';

export interface Line {
  text: string;
  isStatement?: boolean;
  /** The object that it assigns. */
  target?: string;
}

export interface Meant {
  low: number;
  high: number;
}

export interface Value extends Meant {
  text: string;
}

export interface Parameter extends Meant {
  name: string;
  /** A key of `SUBTYPES`, `Action` for a call-back, or the name of a private type. */
  type: string;
  mode?: 'out' | 'in out';
}

export interface Subprogram {
  name: string;
  parameters: Parameter[];
  result?: Meant;
}

export interface Scope {
  /** What outlives a call. Two neighbours that are named `Count` and `Limit` are meant to stay in that order. */
  state: Value[];
  constants: Value[];
  callees: Subprogram[];
  /** The hidden ones among them that the next bodies must call, so that no code is dead. */
  uncalled: Subprogram[];
  /** Statements that run code that the body does not know, or that it cannot name as a call. */
  actions: string[];
  /** By private type, an object of it. */
  objects: Record<string, string>;
  table?: string;
  isReadOnly?: boolean;
}

export const SUBTYPES: Record<string, Meant> = {
  Small: { low: 0, high: 10 }, Index: { low: 0, high: 7 }, Percent: { low: 0, high: 100 },
  Offset: { low: -20, high: 20 }, Count: { low: 1, high: 12 }, Integer: { low: -(2 ** 31), high: 2 ** 31 - 1 },
};
const NARROW = Object.keys(SUBTYPES).filter((each) => each !== 'Integer');
/** How often, in a hundred, a value is not quite brought into the range that it should have. */
const SLIPS = 7;

export const plain = (...texts: string[]): Line[] => texts.map((text) => ({ text }));
const statement = (text: string): Line => ({ text, isStatement: true });
const assignment = (target: string, text: string): Line => ({ ...statement(`${target} := ${text};`), target });
const literal = (value: number) => (value < 0 ? `(${value})` : `${value}`);

export function profileOf({ name, parameters, result }: Subprogram): string {
  const formals = parameters.map((each) => `${each.name} : ${each.mode ?? ''} ${each.type}`).join('; ');
  return `${result ? 'function' : 'procedure'} ${name}${formals && ` (${formals})`}${result ? ' return Integer' : ''}`;
}

export class Body {
  private readonly values: Value[];
  private readonly actions: string[];
  /** Its parameter that is a call-back. */
  private readonly back: string | undefined;
  private locals = 0;

  constructor(private readonly random: Random, private readonly scope: Scope, private readonly own: Subprogram) {
    const { parameters } = own;
    const scalars = parameters.filter(({ type, mode }) => SUBTYPES[type] && mode !== 'out');
    this.values = [...scope.state, ...scope.constants, ...scalars.map((each) => ({ ...each, text: each.name }))];
    this.back = parameters.find(({ type }) => type === 'Action')?.name;
    this.actions = [...scope.actions, ...this.back ? [`${this.back}.all;`] : []];
  }

  /** What follows `is`. */
  lines(): Line[] {
    const { random, own: { name, parameters, result } } = this;
    const outputs = parameters.filter(({ mode, type }) => mode && SUBTYPES[type]);
    const first = outputs.filter(({ mode }) => mode === 'out').map((each) => assignment(each.name, literal(each.low)));
    const middle = [
      ...this.recursion(), ...this.sequence(random.between(1, 3), 2),
      ...this.scope.uncalled.splice(0, 2).flatMap((each) => this.call(each)), ...this.sequence(random.between(1, 2), 1),
    ];
    const last = outputs.map((each) => assignment(each.name, this.fitting(each)));
    const returned = result ? [statement(`return ${this.fitting(result)};`)] : [];
    const locals = Array.from({ length: this.locals }, (_, index) => `L${index} : Integer := 0;`);
    const narrow = NARROW.map((each) => `A_${each} : ${each} := 1;`);
    return [
      ...plain([...locals, ...narrow].join(' '), 'begin'), ...first, ...middle, ...last, ...returned,
      ...plain(`end ${name};`),
    ];
  }

  /** A parameter named `Depth` counts the calls that are left. */
  private recursion(): Line[] {
    const { own, random } = this;
    if (own.parameters[0]?.name !== 'Depth') return [];
    const around = (): Line[] => this.sequence(random.between(0, 1), 0);
    return this.guarded('Depth > 0', () => [...around(), ...this.call(own, ['Depth - 1']), ...around()]);
  }

  /** What is computed in a sequence is not read after it. */
  private nested(lines: () => Line[]): Line[] {
    const { length } = this.values;
    const made = lines();
    this.values.length = length;
    return made.length > 0 ? made : plain('null;');
  }

  private guarded(condition: string, ifTrue: () => Line[], ifFalse?: () => Line[]): Line[] {
    const otherwise = ifFalse ? [...plain('else'), ...this.nested(ifFalse)] : [];
    return [statement(`if ${condition} then`), ...this.nested(ifTrue), ...otherwise, ...plain('end if;')];
  }

  private sequence(count: number, depth: number): Line[] {
    return Array.from({ length: count }, () => this.statement(depth)).flat();
  }

  private statement(depth: number): Line[] {
    const { random, scope } = this;
    const inner = () => this.sequence(random.between(1, 2), depth - 1);
    const kind = random.between(0, depth > 0 ? 15 : 11);
    if (kind < 3 && scope.state.length > 0 && !scope.isReadOnly) return this.update(random.oneOf(...scope.state));
    if (kind < 6 && scope.callees.length > 0) return this.call(random.oneOf(...scope.callees));
    if (kind === 6 && this.actions.length > 0) return plain(random.oneOf(...this.actions));
    switch (kind) {
      case 12: case 13: return this.guarded(this.condition(), inner, random.percent(40) ? inner : undefined);
      case 14: {
        // A long loop makes no calls, or a chain of them would take too long to run.
        const isLong = random.percent(30) && scope.state.length > 0 && !scope.isReadOnly;
        const { text, high } = isLong ? scope.state[0]! : { text: '', high: 0 };
        const count = () => [assignment(text, `${text} + 1`)];
        const body = isLong ? this.guarded(`${text} < ${high}`, count) : this.nested(inner);
        return [...plain(`for I in 1 .. ${isLong ? 20 : 2} loop`), ...body, ...plain('end loop;')];
      }
      case 15: {
        const handler = `exception when ${random.oneOf('Oops', 'Constraint_Error', 'others')} =>`;
        return [...plain('begin'), ...this.nested(inner), ...plain(handler), ...this.nested(inner), ...plain('end;')];
      }
      default: return this.use();
    }
  }

  private use(): Line[] {
    const { random, scope: { table, state } } = this;
    const type = random.oneOf(...NARROW);
    const limit = state.findIndex(({ text }) => text.endsWith('Limit'));
    switch (random.between(0, 5)) {
      case 0: return table ? [this.local({ ...SUBTYPES.Percent!, text: this.element() })] : [];
      case 1: return [this.local({ text: `100 / (${this.fitting({ low: 1, high: 200 })})`, low: 0, high: 100 })];
      case 2: return [this.local(this.expression())];
      case 3: if (limit > 0) return [assignment('A_Small', `${state[limit]!.text} - ${state[limit - 1]!.text}`)];
    }
    return [assignment(`A_${type}`, this.fitting(SUBTYPES[type]!))];
  }

  private element(): string {
    return `${this.scope.table} (${this.fitting(SUBTYPES.Index!)})`;
  }

  private local(value: Value): Line {
    const text = `L${this.locals++}`;
    this.values.push({ ...value, text });
    return assignment(text, value.text);
  }

  private update(variable: Value): Line[] {
    const { random, scope: { state, table } } = this;
    const { text, low, high } = variable;
    const set = (value: string) => assignment(text, value);
    const slip = random.percent(SLIPS);
    const neighbour = state[state.indexOf(variable) + (text.endsWith('Limit') ? -1 : 1)]?.text ?? '';
    if (text.endsWith('Limit')) {
      const lowered = slip ? [] : [assignment(neighbour, `Integer'Min (${neighbour}, ${text})`)];
      return [set(this.fitting(variable)), ...lowered];
    }
    if (text.endsWith('Count')) {
      return this.guarded(`${text} ${slip ? '<=' : '<'} ${neighbour}`, () => [set(`${text} + 1`)], () => [set('0')]);
    }
    switch (random.between(0, 7)) {
      case 0: return this.guarded(`${text} ${slip ? '<=' : '<'} ${high}`, () => [set(`${text} + 1`)]);
      case 1: return this.guarded(`${text} ${slip ? '>=' : '>'} ${literal(low)}`, () => [set(`${text} - 1`)]);
      case 2: return [
        set(`${text} + 1`), ...this.between(), ...this.guarded(`${text} > ${high}`, () => [set(literal(low))]),
      ];
      case 3: return [set(`${text} + 50`), ...this.between(), set(`${text} - 50`)];
      case 4: if (table) return [statement(`${this.element()} := ${this.fitting(SUBTYPES.Percent!)};`)];
    }
    return [set(this.fitting(variable))];
  }

  /** What can happen while a variable is half updated. */
  private between(): Line[] {
    const { random, scope: { callees }, actions } = this;
    switch (random.between(0, 7)) {
      case 0: return this.guarded(this.condition(), () => plain('raise Oops;'));
      case 1: return actions.length > 0 ? plain(random.oneOf(...actions)) : [];
      case 2: return callees.length > 0 ? this.call(random.oneOf(...callees)) : [];
      case 3: return this.use();
      default: return [];
    }
  }

  private call({ name, parameters, result }: Subprogram, given: readonly string[] = []): Line[] {
    const before: Line[] = [];
    const after: Line[] = [];
    const written: Value[] = [];
    const actuals = parameters.map((formal, position) => {
      if (formal.type === 'Action') return this.back ?? "Idle'Access";
      if (!SUBTYPES[formal.type]) return this.scope.objects[formal.type];
      const value = given[position] ?? this.fitting(formal.name === 'Depth' ? { low: 0, high: 3 } : formal);
      if (!formal.mode) return value;
      const text = `L${this.locals++}`;
      before.push(assignment(text, value));
      written.push({ ...formal, text });
      return text;
    });
    if (actuals.includes(undefined)) return [];
    const text = `${name}${actuals.length > 0 ? ` (${actuals.join(', ')})` : ''}`;
    after.push(result ? this.local({ ...result, text }) : statement(`${text};`));
    this.values.push(...written);
    return [...before, ...after];
  }

  /** The latest are the likeliest. */
  private operand(): Value {
    const { random, values } = this;
    return (random.percent(35) ? values.at(-1) : random.oneOf(...values)) ?? { text: 'A_Small', low: 0, high: 10 };
  }

  private condition(): string {
    const { random } = this;
    const { text, low, high } = this.operand();
    const limit = literal(random.between(Math.max(low, -5), Math.max(Math.min(high, 12), low, -5)));
    return `${text} ${random.oneOf('<', '>', '=', '/=', '>=')} ${random.percent(75) ? limit : this.operand().text}`;
  }

  private expression(): Value {
    const { random } = this;
    const [a, b, n] = [this.operand(), this.operand(), random.between(2, 4)];
    switch (random.between(0, 7)) {
      case 0: return { text: `${a.text} + ${b.text}`, low: a.low + b.low, high: a.high + b.high };
      case 1: return { text: `${a.text} - ${b.text}`, low: a.low - b.high, high: a.high - b.low };
      case 2: return { text: `${a.text} * ${n}`, low: a.low * n, high: a.high * n };
      case 3: return { text: `${a.text} / ${n}`, low: Math.trunc(a.low / n), high: Math.trunc(a.high / n) };
      case 4: return { text: `${a.text} + 1`, low: a.low + 1, high: a.high + 1 };
      default: return a;
    }
  }

  /** It prefers a value that fits only because of what is meant of it, which the analysis has to find out. */
  private fitting({ low, high }: Meant): string {
    const { random } = this;
    const tries = Array.from({ length: 4 }, () => this.expression());
    const fit = tries.find((each) => each.low >= low && each.high <= high);
    const shifted = tries.find((each) => each.high - each.low <= high - low);
    if (fit) return fit.text;
    const slip = Number(random.percent(SLIPS));
    if (shifted) return `${shifted.text} + ${literal(high - shifted.high + slip)}`;
    const { text } = tries[0]!;
    if (high === SUBTYPES.Integer!.high) return text;
    return random.percent(50)
      ? `(${text}) mod ${high - low + 1 + slip}${low === 0 ? '' : ` + ${literal(low)}`}`
      : `Integer'Max (${literal(low - slip)}, Integer'Min (${high}, ${text}))`;
  }
}
