import { Rational } from '../../exact/rational';
import { knownOrUndefined } from '../../exact/unknown';
import type { Scalar } from '../../numerics/scalar';
import type { Analysis, Entity, Subtype } from '../../semantics/model';
import { SideTable } from '../../semantics/side-table';
import type { Expression, Node, SourceFile, Span } from '../../syntax/tree';
import type { Diagnostic, Edit } from '../diagnostic';
import type { RuleCode } from '../rules';
import { nodesAround } from './passages';
import type { Patch } from './patch';
import { type Style, styleOf } from './style';

export interface PlacedEdit extends Edit {
  /** Absent for the diagnostic's own. */
  readonly file?: SourceFile;
}

/** A fix that has not been tried yet. */
export interface Proposal {
  readonly title: string;
  readonly edits: readonly PlacedEdit[];
  /** It changes which values a declaration admits, so its title names the code that may then fail. */
  readonly range?: 'narrows' | 'widens';
  /** The name of the subprogram or variable that it changes, if only the files that spell that can feel it. */
  readonly subject?: string;
  /** It guesses at what the author meant, so it is never applied unasked. */
  readonly isGuess?: boolean;
  /** The program then has another value than the one written. Its title says so, and it comes after the others. */
  readonly changesValue?: boolean;
  /** Whether it has done its work on one target. By default it has if its diagnostic is gone. */
  readonly isConfirmed?: (analysis: Analysis, patch: Patch) => boolean;
}

/** What a proposer can ask of the rest of the program. */
export interface Probe {
  isEditable(file: SourceFile): boolean;
  /** Whether a file that depends on this one may have such text. */
  isUsedAs(file: SourceFile, pattern: RegExp): boolean;
  /** Whether it does its work. This costs an analysis, and is false once the budget for those is spent. */
  confirms(proposal: Pick<Proposal, 'edits' | 'isConfirmed'>): boolean;
}

export type Proposer = (site: Site) => Proposal[];

type NodeOfKind<Kind> = Extract<Node, { kind: Kind }>;

/** A diagnostic in its surroundings. */
export class Site {
  /** On the target where it was found. */
  readonly analysis: Analysis;
  readonly style: Style;
  /** The nodes that hold it, outermost first. */
  readonly path: readonly Node[];

  /** @param isElsewhere It is the place of a declaration, in another file than the diagnostic. */
  constructor(
    readonly diagnostic: Diagnostic, readonly analyses: readonly [Analysis, ...Analysis[]], readonly probe?: Probe,
    private readonly isElsewhere = false,
  ) {
    const { span, target } = diagnostic;
    this.analysis = analyses.findLast(({ dialect }) => dialect.target.name === target) ?? analyses[0];
    this.style = styleOf(analyses[0]);
    this.path = nodesAround(this.analysis.file, span.start).filter(({ end }) => end >= span.end);
  }

  get text(): string {
    return this.analysis.file.text;
  }

  get guilty(): Expression | undefined {
    return this.diagnostic.fault?.expression;
  }

  /** The subtype that the context asks for, or that a constraint applies to. */
  get expected(): Subtype | undefined {
    return this.diagnostic.fault?.expected;
  }

  textOf({ start, end }: Span): string {
    return this.text.slice(start, end);
  }

  /** The innermost node of one of these kinds. */
  enclosing<Kind extends Node['kind']>(...kinds: Kind[]): NodeOfKind<Kind> | undefined {
    return this.path.findLast((node): node is NodeOfKind<Kind> => kinds.some((kind) => kind === node.kind));
  }

  parentOf(node: Node): Node | undefined {
    const path = nodesAround(this.analysis.file, node.start);
    return path[path.indexOf(node) - 1];
  }

  subtypeOf(node: Expression): Subtype | undefined {
    return this.analysis.meaningOf(node)?.subtype;
  }

  /** Before its type rounds it. */
  valueOf(node: Expression | undefined, analysis = this.analysis): Rational | undefined {
    const value = node && analysis.meaningOf(node)?.value;
    const number = value?.exact ?? value?.known;
    return number instanceof Rational ? number : rejectedValues(analysis).get(node);
  }

  isInFile(entity: Entity | undefined): entity is Entity {
    return entity?.file === this.analysis.file;
  }

  /** The surroundings of a declaration, in whichever file. Undefined unless a fix may edit that. */
  at(entity: Entity | undefined): Site | undefined {
    const file = entity?.file;
    const isOwn = file === this.analysis.file;
    if (!entity || !file || !(isOwn || this.probe?.isEditable(file))) return undefined;
    const there = (analysis: Analysis): Analysis => (isOwn ? analysis : analysis.otherUnits.analysisOf(file));
    const [main, ...others] = this.analyses;
    const diagnostic = { ...this.diagnostic, span: entity.name };
    return new Site(diagnostic, [there(main), ...others.map(there)], this.probe, this.isElsewhere || !isOwn);
  }

  /** Edits of this site's text, as a proposal needs them. */
  placed(edits: readonly Edit[]): PlacedEdit[] {
    return edits.map((edit) => (this.isElsewhere ? { ...edit, file: this.analysis.file } : edit));
  }

  /** A name for the subtype that is visible here. */
  nameOf({ entity }: Subtype): string | undefined {
    const name = entity && this.analysis.nameFor(entity, this.diagnostic.span.start);
    return name && !entity.file ? this.style.name(name) : name;
  }
}

const rejected = new SideTable<Analysis, ReadonlyMap<Expression | undefined, Rational>>();

/** An illegal expression has no value, but its fault says what it came to. */
function rejectedValues(analysis: Analysis): ReadonlyMap<Expression | undefined, Rational> {
  const values = rejected.get(analysis) ?? new Map(analysis.faults.flatMap(({ code, expression, value }) =>
    (expression && value && !MISTYPED.includes(code) ? [[expression, value]] : [])));
  rejected.set(analysis, values);
  return values;
}

const MISTYPED: readonly RuleCode[] = ['wrong-class', 'literal-class', 'type-mismatch'];

/** The first subtype of the type that all the others derive from. */
export function rootOf(subtype: Subtype | undefined): Subtype | undefined {
  let root = subtype?.type.entity?.subtype;
  while (root?.parent) root = root.parent.type.entity?.subtype;
  return root;
}

export function scalarOf(subtype: Subtype | undefined): Scalar | undefined {
  return subtype?.scalar && knownOrUndefined(subtype.scalar);
}
