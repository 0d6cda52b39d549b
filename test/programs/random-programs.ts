/** Randomly generated programs of several packages, with every way in which values get from one body to another. */
import type { Random } from '../support/random';
import {
  Body, type Line, type Meant, type Parameter, plain, profileOf, type Scope, type Subprogram, SUBTYPES, type Value,
} from './random-bodies';

export interface Program {
  /** That of its package of types. The names of its other units start with it. */
  name: string;
  /** By file name. */
  files: Map<string, Line[]>;
  /** What a client can name in a `with` clause, call, assign and declare. */
  units: string[];
  entries: Subprogram[];
  variables: string[];
  privateTypes: string[];
  /** Functions that give a client an access to a hidden procedure of one `Integer`. */
  leaks: string[];
}

const MEANT: Meant[] = [
  { low: 0, high: 7 }, { low: 0, high: 10 }, { low: 1, high: 9 }, { low: -5, high: 5 }, { low: 0, high: 40 },
];
const ADJUST = { parameters: [{ name: 'X', type: 'Integer', ...MEANT[1]! }], result: MEANT[1] };
const EMPTY: Scope = { state: [], constants: [], callees: [], uncalled: [], actions: [], objects: {} };

export function randomProgram(random: Random, name: string): Program {
  return new Generator(random, name).program;
}

const qualified = (unit: string) => (each: Subprogram): Subprogram => ({ ...each, name: `${unit}.${each.name}` });
const declared = ({ text, low }: Value) => `${text.replace(/.*\./, '')} : Integer := ${Math.max(low, 0)};`;

function addHidden({ callees, uncalled }: Scope, subprograms: readonly Subprogram[]): void {
  callees.push(...subprograms);
  uncalled.push(...subprograms);
}

/** The parts of a package, as they are gathered. */
interface Draft {
  unit: string;
  visible: string[];
  hidden: string[];
  body: Line[];
  scope: Scope;
  /** Its context clause. */
  context: string;
}

class Generator {
  readonly program: Program;
  private count = 0;
  private readonly generic: Subprogram[] = [];

  constructor(private readonly random: Random, name: string) {
    this.program = { name, files: new Map(), units: [], entries: [], variables: [], privateTypes: [], leaks: [] };
    const subtypes = Object.entries(SUBTYPES).filter(([each]) => each !== 'Integer')
      .map(([each, { low, high }]) => `subtype ${each} is Integer range ${low} .. ${high};`);
    this.file(name, 'ads', plain(
      `package ${name} is`, ...subtypes, 'Oops : exception; type Row is array (Index) of Percent;',
      'type Action is access procedure; type Handler is access procedure (X : Integer); procedure Idle is null;',
      `end ${name};`,
    ));
    if (random.percent(50)) this.genericPackage();
    for (const letter of ['A', 'B', 'C'].slice(0, random.between(2, 3))) this.libraryPackage(`${name}_${letter}`);
  }

  private file(unit: string, extension: string, lines: Line[]): void {
    this.program.files.set(`${unit.toLowerCase().replace('.', '-')}.${extension}`, lines);
  }

  private variables(prefix: string, count: number): Value[] {
    const { random } = this;
    const ordered = random.percent(20) ? ['Count', 'Limit'] : [];
    const number = this.count++;
    return [
      ...Array.from({ length: count }, () => ({ text: `${prefix}V${this.count++}`, ...random.oneOf(...MEANT) })),
      ...ordered.map((each) => ({ text: `${prefix}V${number}_${each}`, low: 0, high: 10 })),
    ];
  }

  private subprogram({ isHidden = false, isSimple = false, isFunction = this.random.percent(50) } = {}): Subprogram {
    const { random } = this;
    const parameters = Array.from({ length: random.between(0, 2) }, (_, index): Parameter => {
      const name = `X${index}`;
      const mode = !isFunction && random.percent(25) ? random.oneOf('out', 'in out' as const) as 'out' : undefined;
      // Only its callers keep the parameter of a hidden subprogram in range.
      if (mode === 'out' || (isHidden && random.percent(70))) {
        return { name, type: 'Integer', mode, ...random.oneOf(...MEANT) };
      }
      const type = random.oneOf(...Object.keys(SUBTYPES));
      return { name, type, mode, ...SUBTYPES[type]! };
    });
    const special = !isSimple && random.between(1, 7);
    if (special === 1) parameters.unshift({ name: 'Depth', type: 'Index', low: 0, high: 7 });
    if (special === 2) parameters.push({ name: 'Back', type: 'Action', low: 0, high: 0 });
    return { name: `S${this.count++}`, parameters, result: isFunction ? random.oneOf(...MEANT) : undefined };
  }

  private bodyOf(subprogram: Subprogram, scope: Scope, head = profileOf(subprogram)): Line[] {
    return [...plain(`${head} is`), ...new Body(this.random, scope, subprogram).lines()];
  }

  private genericPackage(): void {
    const { name } = this.program;
    const unit = `${name}_Generic`;
    const state = this.variables('', 1);
    const formal = { name: 'Adjust', ...ADJUST };
    const scope = { ...EMPTY, state, constants: [{ text: 'Size', low: 1, high: 8 }], callees: [formal] };
    this.generic.push(this.subprogram(), this.subprogram());
    this.file(unit, 'ads', plain(
      `with ${name}; use ${name};`, 'generic Size : Positive; type Item is range <>;', `with ${profileOf(formal)};`,
      `package ${unit} is`, ...this.generic.map((each) => `${profileOf(each)};`), 'procedure Put (X : Small);', 'end;',
    ));
    const wrapped = this.random.oneOf(
      '(Head + 1) mod Size', '(if Head < Size - 1 then Head + 1 else 0)', '(Head + 1) mod 4',
    );
    this.file(unit, 'adb', [
      ...plain(`package body ${unit} is`, ...state.map(declared), 'Head : Natural := 0;'),
      ...plain("Ring : array (0 .. Size - 1) of Item := (others => Item'First);", 'procedure Put (X : Small) is begin'),
      { text: 'Ring (Head) := Item (X);', isStatement: true },
      { text: `Head := ${wrapped};`, isStatement: true, target: 'Head' },
      ...plain('end Put;'), ...this.generic.flatMap((each) => this.bodyOf(each, scope)), ...plain('end;'),
    ]);
    this.generic.push({ name: 'Put', parameters: [{ name: 'X', type: 'Small', ...SUBTYPES.Small! }] });
  }

  private libraryPackage(unit: string): void {
    const { random, program } = this;
    const { name, units, entries, privateTypes } = program;
    const context = `with ${[name, ...units].join(', ')}; use ${name};`;
    const shared = random.percent(35) ? this.variables('', 1) : [];
    const own = this.variables('', random.between(1, 2));
    const objects = Object.fromEntries(privateTypes.map((type, index) => [type, `Object${index}`]));
    const scope: Scope = {
      state: [...shared, ...own], constants: [], callees: [...entries], uncalled: [], actions: [], objects,
      table: 'Table',
    };
    const draft: Draft = {
      unit, context, scope, visible: [], hidden: shared.map(declared),
      body: plain(...own.map(declared), 'Table : Row := (others => 0);',
        ...Object.entries(objects).map(([type, object]) => `${object} : ${type};`)),
    };
    if (random.percent(20)) {
      const [variable] = this.variables('', 1) as [Value];
      draft.visible.push(declared(variable));
      scope.state.push(variable);
      program.variables.push(`${unit}.${variable.text}`);
    }
    if (random.percent(25)) this.hook(draft);
    if (this.generic.length > 0) for (let count = random.between(0, 2); count > 0; count--) this.instance(draft);
    if (random.percent(35)) this.protectedObject(draft);
    for (let count = random.between(1, 2); count > 0; count--) {
      scope.uncalled.push(this.member(draft, this.subprogram({ isHidden: true })));
    }
    if (random.percent(15)) this.leak(draft);
    const exported: Subprogram[] = [];
    while (exported.length < 2 || scope.uncalled.length > 0) exported.push(this.member(draft, this.subprogram()));
    if (random.percent(40)) exported.push(...this.privateType(draft));
    draft.visible.push(...exported.map((each) => `${profileOf(each)};`));
    entries.push(...exported.map(qualified(unit)));
    units.push(unit);
    const start = random.percent(20) ? [...plain('begin'), { text: `${own[0]!.text} := ${own[0]!.high};` }] : [];
    this.file(unit, 'ads', plain(context, `package ${unit} is`, ...draft.visible, 'private', ...draft.hidden, 'end;'));
    const generic = this.generic.length > 0 ? `with ${name}_Generic;` : '';
    this.file(unit, 'adb', [...plain(`${generic} package body ${unit} is`), ...draft.body, ...start, ...plain('end;')]);
    if (shared.length > 0) this.child(unit, { ...EMPTY, state: shared, callees: exported.map(qualified(unit)) });
  }

  /** Some bodies are subunits. */
  private member({ unit, body, scope }: Draft, subprogram: Subprogram): Subprogram {
    const lines = this.bodyOf(subprogram, scope);
    if (this.random.percent(12)) {
      this.file(`${unit}.${subprogram.name}`, 'adb', [...plain(`separate (${unit})`), ...lines]);
      body.push(...plain(`${profileOf(subprogram)} is separate;`));
    } else body.push(...lines);
    // Twice, as a package mostly calls its own.
    scope.callees.push(subprogram, subprogram);
    return subprogram;
  }

  /** A client leaves a call-back with the package. */
  private hook({ unit, visible, body, scope }: Draft): void {
    const setter = { name: 'Set_Hook', parameters: [{ name: 'Back', type: 'Action', low: 0, high: 0 }] };
    visible.push(`${profileOf(setter)};`);
    body.push(...plain("Hook : Action := Idle'Access;", `${profileOf(setter)} is begin Hook := Back; end;`));
    scope.actions.push('Hook.all;');
    this.program.entries.push(qualified(unit)(setter));
  }

  private leak(draft: Draft): void {
    const hidden = { name: `S${this.count++}`, parameters: [{ name: 'X', type: 'Integer', ...MEANT[0]! }] };
    draft.body.push(...plain(`${profileOf(hidden)};`));
    this.member(draft, hidden);
    draft.visible.push('function Leak return Handler;');
    draft.body.push(...plain(`function Leak return Handler is (${hidden.name}'Access);`));
    this.program.leaks.push(`${draft.unit}.Leak`);
  }

  private instance({ body, scope }: Draft): void {
    const { random, program } = this;
    const number = this.count++;
    const actual = { name: `S${number}`, ...ADJUST };
    const actuals = [random.oneOf(3, 4, 8, 8, 9), random.oneOf('Small', 'Percent', 'Percent', 'Index'), actual.name];
    body.push(...this.bodyOf(actual, scope));
    body.push(...plain(`package I${number} is new ${program.name}_Generic (${actuals.join(', ')});`));
    addHidden(scope, this.generic.map(qualified(`I${number}`)));
  }

  private protectedObject({ body, scope }: Draft): void {
    const { random } = this;
    const name = `Guard${this.count++}`;
    const inner = { ...EMPTY, state: this.variables('', 2) };
    const operations = [false, false, true]
      .map((isFunction) => this.subprogram({ isHidden: true, isSimple: true, isFunction }));
    const { text, low } = inner.state[0]!;
    const rest = new Body(random, inner, { name: 'Take', parameters: [] }).lines();
    body.push(
      ...plain(`protected ${name} is`, ...operations.map((each) => `${profileOf(each)};`), 'entry Take;', 'private'),
      ...plain(...inner.state.map(declared), `end ${name};`, `protected body ${name} is`),
      ...operations.flatMap((each) => this.bodyOf(each, { ...inner, isReadOnly: each.result !== undefined })),
      ...plain(`entry Take when ${text} > ${low} is`), ...rest.slice(0, 2),
      { text: `${text} := ${text} - 1;`, isStatement: true, target: text }, ...rest.slice(2), ...plain(`end ${name};`),
    );
    addHidden(scope, operations.map(qualified(name)));
    scope.actions.push(`select ${name}.Take; else null; end select;`);
  }

  private privateType({ unit, visible, hidden, body, scope }: Draft): Subprogram[] {
    const components = this.variables('Self.', 2);
    const type = `${unit}.Thing`;
    visible.push(`type Thing is ${this.random.oneOf('', '', 'limited')} private;`);
    hidden.push('type Thing is record', ...components.map(declared), 'end record;');
    this.program.privateTypes.push(type);
    return [false, false, true].map((isFunction) => {
      const operation = this.subprogram({ isFunction });
      operation.parameters.push({ name: 'Self', type, mode: isFunction ? undefined : 'in out', low: 0, high: 0 });
      const objects = { ...scope.objects, [type]: 'Self' };
      body.push(...this.bodyOf(operation, { ...scope, state: components, objects, isReadOnly: isFunction }));
      return operation;
    });
  }

  /** It writes what its parent's private part declares. */
  private child(parent: string, scope: Scope): void {
    const unit = `${parent}.Child`;
    const subprogram = this.subprogram();
    this.file(unit, 'ads', plain(`package ${unit} is`, `${profileOf(subprogram)};`, `end ${unit};`));
    this.file(unit, 'adb', [...plain(`package body ${unit} is`), ...this.bodyOf(subprogram, scope), ...plain('end;')]);
    this.program.units.push(unit);
    this.program.entries.push(qualified(unit)(subprogram));
  }
}
