/** Evaluates the declarations of a project file, once those that it imports are evaluated. */
import { dirname } from 'node:path';
import { Unknown } from '../../exact/unknown';
import {
  attributeKey, attributeOf, type Binding, lineageOf, ownerOfKey, type Project, type ScenarioVariable, variableKey,
} from './project';
import { type Declaration, type Expression, type Name, ProjectError, type Term } from './tree';
import { applied, common, concatenation, isList, knownIn, listOf, split, unknownIn, type Value } from './values';

/** The value that the user or the environment gives a scenario variable. */
export type Externals = (name: string) => string | undefined;

type Heading = Omit<Project, 'bindings' | 'types' | 'scenario'>;

/** Outside packages, an extension inherits only these. */
const INHERITED = ["'target", "'runtime(ada)", "'languages"];

/** Of a string or a list. A value can double with each line. */
const MAX_LENGTH = 100_000;

/** Throws a `ProjectError`. */
export function evaluateProject(heading: Heading, items: readonly Declaration[], externals: Externals): Project {
  return new Evaluator(heading, externals).evaluate(items);
}

class Evaluator {
  private readonly bindings = new Map<string, Binding>();
  private readonly types = new Map<string, readonly string[]>();
  private readonly scenario = new Map<string, ScenarioVariable>();
  private readonly packages = new Set<string>();
  private readonly project: Project;
  private package = '';

  constructor(heading: Heading, private readonly externals: Externals) {
    this.project = { ...heading, bindings: this.bindings, types: this.types, scenario: this.scenario };
  }

  evaluate(items: readonly Declaration[]): Project {
    const inherited = [...this.project.extended?.bindings ?? []];
    for (const [key, binding] of inherited) if (INHERITED.includes(key)) this.bindings.set(key, binding);
    this.declare(items);
    for (const [key, binding] of inherited) {
      if (ownerOfKey(key) !== '' && !this.packages.has(ownerOfKey(key))) this.bindings.set(key, binding);
    }
    return this.project;
  }

  private declare(items: readonly Declaration[]): void {
    for (const item of items) {
      if (item.kind === 'type') this.types.set(item.name, item.literals);
      else if (item.kind === 'variable') this.declareVariable(item);
      else if (item.kind === 'package') this.declarePackage(item);
      else if (item.kind === 'case') this.select(item);
      else this.bind(attributeKey(this.package, item.name, item.index), this.valueOf(item.value));
    }
  }

  private declareVariable({ name, type, value: expression, line }: Declaration & { kind: 'variable' }): void {
    const value = this.valueOf(expression);
    const choices = type && this.literalsOf(type, line);
    const [first] = expression;
    const isExternal = expression.length === 1 && first?.kind === 'call' && first.name === 'external';
    const external = isExternal ? this.scenario.get(knownIn(this.valueOf(first.actuals[0] ?? [])).join('')) : undefined;
    if (choices && typeof value === 'string' && !choices.includes(value)) {
      const literals = choices.map((choice) => `"${choice}"`).join(', ');
      this.fail(line, `${external?.name ?? name} must be one of ${literals}, not "${value}"`);
    }
    if (external && choices) this.scenario.set(external.name, { ...external, choices });
    this.bind(variableKey(this.package, name), value);
  }

  private declarePackage({ name, base, items, line }: Declaration & { kind: 'package' }): void {
    this.packages.add(name);
    const other = base && this.projectNamed(base.slice(0, -1));
    if (base && !other) this.unresolved(base.slice(0, -1), 'project', line);
    for (const [key, binding] of other?.bindings ?? []) {
      const owner = ownerOfKey(key);
      if (owner === base?.at(-1)) this.bindings.set(name + key.slice(owner.length), binding);
    }
    if (base && !other) this.bind(variableKey(name, ''), this.unresolved(base, 'package', line));
    this.package = name;
    this.declare(items);
    this.package = '';
  }

  /** If the selector is unknown, what all the alternatives agree on still holds. */
  private select({ selector, alternatives, line }: Declaration & { kind: 'case' }): void {
    const value = this.variable(selector, line);
    if (isList(value)) this.fail(line, `${selector.join('.')} is a list, and cannot select an alternative`);
    if (typeof value === 'string') {
      this.declare(alternatives.find(({ choices }) => choices?.includes(value) ?? true)?.items ?? []);
      return;
    }
    const before = [...this.bindings];
    const outcomes = alternatives.map(({ items }) => {
      this.declare(items);
      const outcome = new Map(this.bindings);
      this.bindings.clear();
      for (const [key, binding] of before) this.bindings.set(key, binding);
      return outcome;
    });
    for (const key of new Set(outcomes.flatMap((outcome) => [...outcome.keys()]))) {
      const found = outcomes.map((outcome) => outcome.get(key));
      if (found.every((binding) => binding === this.bindings.get(key))) continue;
      this.bind(key, common(found.map((binding) => binding?.value), value));
    }
  }

  private valueOf(expression: Expression): Value {
    let result: Value | undefined;
    for (const term of expression) {
      const value = this.term(term);
      result = result === undefined ? value : concatenation(result, value);
      if (!(result instanceof Unknown) && result.length > MAX_LENGTH) this.fail(term.line, 'this value is too long');
    }
    return result ?? '';
  }

  private term(term: Term): Value {
    switch (term.kind) {
      case 'string':
        return term.text;
      case 'list':
        return term.items.flatMap((item) => listOf(this.valueOf(item)));
      case 'variable':
        return this.variable(term.name, term.line);
      case 'attribute':
        return this.attribute(term);
      case 'call': {
        const actuals = term.actuals.map((actual) => this.valueOf(actual));
        if (term.name === 'external' || term.name === 'external_as_list') return this.external(term.name, actuals);
        return applied(term.name, actuals);
      }
    }
  }

  private external(form: string, [written, second]: readonly Value[]): Value {
    const name = knownIn(written).join('');
    const given = this.externals(name);
    if (form === 'external_as_list') return split(given ?? '', knownIn(second).join(''));
    const value = unknownIn(written) ?? given ?? listOf(second)[0]
      ?? new Unknown(`the scenario variable ${name} has no value`);
    if (!this.scenario.has(name)) this.scenario.set(name, { name, value, isGiven: given !== undefined });
    return value;
  }

  private variable(name: Name, line: number): Value {
    const [prefix, simple] = [name.slice(0, -1), name.at(-1) ?? ''];
    const parent = this.projectNamed(this.project.name.split('.').slice(0, -1));
    const places = prefix.length > 0 ? this.placesNamed(prefix) : [
      { project: this.project, owner: this.package },
      ...[this.project, parent].flatMap(lineageOf).map((project) => ({ project, owner: '' })),
    ];
    const found = places.map(({ project, owner }) => project.bindings.get(variableKey(owner, simple))).find(Boolean);
    return found?.value ?? this.unresolved(name, 'variable', line);
  }

  private attribute({ prefix, name, index, line }: Term & { kind: 'attribute' }): Value {
    const [place] = this.placesNamed(prefix);
    if (!place) return this.unresolved(prefix, 'project or package', line);
    return attributeOf(place.project, attributeKey(place.owner, name, index));
  }

  /** A prefix names a project, or a package of this project or of another. The first place is the one named. */
  private placesNamed(prefix: Name): { project: Project; owner: string }[] {
    const last = prefix.at(-1) ?? '';
    if (prefix.length === 1 && this.packages.has(last)) return [{ project: this.project, owner: last }];
    const whole = this.projectNamed(prefix);
    const project = whole ?? this.projectNamed(prefix.slice(0, -1));
    return lineageOf(project).map((each) => ({ project: each, owner: whole ? '' : last }));
  }

  private projectNamed(name: Name): Project | undefined {
    const key = name.join('.');
    if (key === 'project') return this.project;
    const own = lineageOf(this.project);
    return [...own, ...own.flatMap(({ imports }) => imports.flatMap(lineageOf))].find((each) => each.name === key);
  }

  private literalsOf(type: Name, line: number): readonly string[] | undefined {
    const prefix = type.length > 1 ? type.slice(0, -1) : this.project.name.split('.').slice(0, -1);
    const homes = [...type.length > 1 ? [] : [this.project], this.projectNamed(prefix)].flatMap(lineageOf);
    const literals = homes.map(({ types }) => types.get(type.at(-1) ?? '')).find(Boolean);
    if (!literals) this.unresolved(type, 'type', line);
    return literals;
  }

  /** It is a mistake only if no missing project could have declared the name. */
  private unresolved(name: Name, kind: string, line: number): Unknown {
    const missing = lineageOf(this.project).flatMap((project) => project.missing);
    if (missing.length === 0) this.fail(line, `there is no ${kind} ${name.join('.')}`);
    const likely = missing.find((path) => path.toLowerCase().includes(name[0] ?? '')) ?? missing.join('", "');
    return new Unknown(`the project "${likely}" is missing`);
  }

  private bind(key: string, value: Value): void {
    this.bindings.set(key, { value, base: dirname(this.project.file) });
  }

  private fail(line: number, cause: string): never {
    throw new ProjectError(this.project.file, line, cause);
  }
}
