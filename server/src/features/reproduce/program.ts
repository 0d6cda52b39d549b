/** The text of a main procedure that makes the calls of an example. */
import { argumentsFor, type CallArgument, variablesFor } from '../../flow/concrete/arguments';
import { visibleView } from '../../flow/concrete/entries';
import type { Example, ExampleCall } from '../../flow/concrete/example';
import { keyOfPrivateObject } from '../../flow/concrete/input-values';
import { isKeptBetweenCalls } from '../../flow/concrete/trial';
import { Names, Unwritable } from './names';
import { ObjectWriter } from './objects';

const INDENT = '   ';

/** Declarations, and the statements in their scope. */
interface Block {
  readonly declarations: readonly string[];
  readonly statements: readonly string[];
}

/** Throws `Unwritable`. */
export function programFor(example: Example, comments: readonly string[]): string {
  const writer = new ProgramWriter(example);
  const { declarations, statements } = writer.main();
  return [
    ...comments.map((line) => `--  ${line}`), '',
    ...[...writer.names.units].sort().map((unit) => `with ${unit};`), '',
    'procedure Reproduce is', ...indented(declarations), 'begin', ...indented(statements), 'end Reproduce;', '',
  ].join('\n');
}

function indented(lines: readonly string[]): string[] {
  return lines.map((line) => INDENT + line);
}

function statementsOf({ declarations, statements }: Block): readonly string[] {
  if (declarations.length === 0) return statements;
  return ['declare', ...indented(declarations), 'begin', ...indented(statements), 'end;'];
}

class ProgramWriter {
  readonly names = new Names();
  private readonly objects = new ObjectWriter(this.names);
  /** The names of the objects of private types, by their keys. */
  private readonly shared = new Map<string, string>();
  private readonly sharedDeclarations: string[] = [];
  /** The assignments that come before any call. */
  private readonly settings: string[] = [];

  constructor(private readonly example: Example) {}

  main(): Block {
    const { example, names, settings } = this;
    for (const { body } of example.calls) names.reserve(body);
    for (const { variable, object } of variablesFor(example)) {
      settings.push(...this.objects.assignment(names.of(variable), object));
    }
    const calls = this.calls(example.calls);
    const isAlone = settings.length === 0;
    return {
      declarations: [...this.sharedDeclarations, ...isAlone ? calls.declarations : []],
      statements: isAlone ? calls.statements : [...settings, ...statementsOf(calls)],
    };
  }

  private calls([call, ...later]: readonly ExampleCall[]): Block {
    const { names } = this;
    if (!call) return { declarations: [], statements: ['null;'] };
    const { body, times } = call;
    if (body.declaration.kind !== 'subprogram') {
      names.mention(body);
      return this.calls(later);
    }
    const { declarations, statements, text } = this.invocation(call);
    const { subtype } = body;
    const isKept = subtype && later.length > 0 && isKeptBetweenCalls(subtype);
    if (isKept && times > 1) throw new Unwritable(`each call of ${body.name.text} takes the result of the last`);
    const result = subtype && names.fresh(isKept ? 'Object' : 'Result', isKept);
    if (isKept && result) this.shared.set(keyOfPrivateObject(subtype, 0), result);
    const mark = subtype
      && (subtype.type.entity ? names.markOf(subtype) : this.objects.declaration(subtype, undefined));
    const outcome: Block = !mark ? { declarations: [], statements: [`${text};`] } : {
      declarations: [
        `${result ?? ''} : ${isKept ? '' : 'constant '}${mark}${subtype.isClassWide ? "'Class" : ''} := ${text};`,
      ],
      statements: isKept ? statementsOf(this.calls(later)) : ['null;'],
    };
    const once = statements.length === 0
      ? { declarations: [...declarations, ...outcome.declarations], statements: outcome.statements }
      : { declarations, statements: [...statements, ...statementsOf(outcome)] };
    const all = times === 1 ? once : {
      declarations: [],
      statements: [`for ${names.fresh('Count')} in 1 .. ${times} loop`, ...indented(statementsOf(once)), 'end loop;'],
    };
    if (isKept || later.length === 0) return all;
    return { declarations: [], statements: [...statementsOf(all), ...statementsOf(this.calls(later))] };
  }

  /** The call, after the objects that it takes. */
  private invocation(call: ExampleCall): Block & { text: string } {
    const { name } = call.body;
    const view = visibleView(call.body);
    const args = argumentsFor(this.example, call);
    if (!view) throw new Unwritable(`a main procedure cannot call ${name.text}`);
    if (!args) throw new Unwritable(`not every parameter of ${name.text} can be given a value`);
    const [declarations, statements]: [string[], string[]] = [[], []];
    const actuals = args.map((argument) => {
      const { formal, object, shared } = argument;
      const { subtype, name: { text } } = formal;
      if (!subtype) throw new Unwritable(`the subtype of ${text} is not known`);
      if (shared !== undefined) return `${text} => ${this.sharedObject(argument, shared)}`;
      const own = this.names.fresh(text);
      if (object?.isIdle) {
        declarations.push(`procedure ${own} is begin null; end ${own};`);
        return `${text} => ${own}'Unrestricted_Access`;
      }
      const isAliased = formal.declaration.kind === 'object' && formal.declaration.aliased;
      declarations.push(`${own} : ${isAliased ? 'aliased ' : ''}${this.objects.declaration(subtype, object)};`);
      if (object) statements.push(...this.objects.assignments(own, object));
      return `${text} => ${own}`;
    });
    return {
      declarations, statements, text: this.names.of(view) + (actuals.length > 0 ? ` (${actuals.join(', ')})` : ''),
    };
  }

  private sharedObject({ formal: { subtype, name }, object }: CallArgument, key: string): string {
    const designated = subtype?.type.entity ? undefined : subtype?.type.structure.designated;
    let own = this.shared.get(key);
    if (own === undefined) {
      this.shared.set(key, (own = this.names.fresh(name.text, true)));
      const nominal = object?.subtype ?? designated ?? subtype;
      if (nominal) this.sharedDeclarations.push(`${own} : ${this.objects.declaration(nominal, object)};`);
      if (object) this.settings.push(...this.objects.assignments(own, object));
    }
    // Unlike 'Access, GNAT's attribute also takes the result of an earlier call.
    return designated ? `${own}'Unrestricted_Access` : own;
  }
}
