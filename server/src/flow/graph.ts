/**
 * The flow graph of one body: stores, checks and jumps over pure terms. It is written as a list, in which every jump
 * goes forward except a `goto` and the end of a loop, so an interpreter needs no work list.
 */
import type { Rational } from '../exact/rational';
import type { Arithmetic, RangeOperator } from '../numerics/domains/range-arithmetic';
import type { Relation, ValueRange } from '../numerics/domains/value-range';
import type { AdaEntity } from '../semantics/entities';
import type { EntityId } from '../semantics/identifiers';
import type { Resolution } from '../semantics/model';
import type { Annotated } from '../semantics/side-table';
import type { AdaSubtype } from '../semantics/types';
import type { Expression, Span } from '../syntax/tree';
import type { CheckSite, Contract, EndlessLoop, ResultSite } from './model';
import type { Link } from './program/link';
import type { Location, Root, Storage, Variable } from './storage';

/** An expression, with what it takes to understand it: it may stand in another file. */
export interface Source {
  readonly node: Expression;
  readonly resolution: Resolution;
}

interface TermOf<Kind extends string> {
  readonly kind: Kind;
  /** Its values wherever it stands, from the subtypes alone. */
  readonly range: ValueRange;
  /** Its values are multiples of this. Absent for floating point, and where the type is not known. */
  readonly step: Rational | undefined;
}

export interface Constant extends TermOf<'constant'> {
  readonly value: Rational;
  readonly source?: Source;
  /** The operation that it is the result of, which need not be evaluated. */
  readonly standsFor?: Term;
}

export interface Read extends TermOf<'read'> {
  readonly variable: Variable;
}

/** Any value in its range, and another each time. */
export interface Arbitrary extends TermOf<'arbitrary'> {
  /** For example "Status is volatile". */
  readonly why: string;
  /** The location that it is read from, which is not followed. */
  readonly location?: Location;
  /** The operation whose error nothing bounds. */
  readonly source?: Source;
}

export interface Application extends TermOf<'operation'> {
  readonly operator: RangeOperator;
  readonly arithmetic: Arithmetic;
  readonly left: Term;
  readonly right?: Term;
  readonly source?: Source;
  /** Of the result of an operator or a conversion. */
  readonly subtype?: AdaSubtype;
  /** Holds what is known of its value, if the body has the same operation twice. */
  variable?: Variable;
}

/** A value after its check. Outside `limits` it has raised an exception, or else become infinite. */
export interface Checked extends TermOf<'checked'> {
  readonly operand: Term;
  readonly limits: ValueRange;
  readonly raises: boolean;
}

/** An element of a constant array, by its offset from the first. */
export interface Lookup extends TermOf<'lookup'> {
  readonly table: readonly Constant[];
  readonly offset: Term;
}

export interface Comparison extends TermOf<'comparison'> {
  readonly relation: Relation;
  readonly left: Term;
  readonly right: Term;
  /** Of floating point operands, `left - right` and its opposite, in case the body computes them. */
  readonly differences?: readonly Term[];
}

/** Also stands for `and`, `or` and `not`, with `True` as 1 and `False` as 0. */
export interface Conditional extends TermOf<'conditional'> {
  readonly condition: Term;
  readonly ifTrue: Term;
  readonly ifFalse: Term;
}

/** It has no effect, and reads its variables when the instruction that holds it runs. */
export type Term = Constant | Read | Arbitrary | Application | Checked | Lookup | Comparison | Conditional;

/** The bounds of one dimension of an array. */
export interface Extent extends Annotated {
  readonly first: Term;
  readonly last: Term;
  readonly length: Term;
  /** Unless the array is null, its bounds are within these (RM 3.6.1(7)). */
  readonly index?: { readonly first: Term; readonly last: Term };
}

export interface Check {
  readonly passes: Term;
  readonly value: Term;
  readonly allowed?: { readonly first: Term; readonly last: Term };
  /** What a failure does. `unspecified` may raise an exception or carry on. */
  readonly failure: 'raises' | 'unspecified' | 'nothing';
  /** What it raises, if not `Constraint_Error`. */
  readonly exception?: Exception;
  /** Where this holds, the value is not needed, and so the check need not be made (RM 11.6(5)). */
  waiver?: Term;
  /** Absent in the text of a subprogram that is called, whose checks are reported where they stand. */
  readonly site?: CheckSite;
}

/** Asks for the values of an expression. */
export interface Probe {
  readonly node: Expression;
  readonly term: Term;
  /** It is about to be stored or returned. */
  readonly result?: ResultSite;
}

/** The checks of one construct. Ada leaves their order open (RM 1.1.4(18)), so none relies on another's success. */
export interface Evaluate {
  readonly kind: 'evaluate';
  readonly checks: Check[];
  readonly probes: Probe[];
  /** The calls of expression functions whose text is evaluated here in their place. */
  expanded?: Call[];
}

/** Evaluates all the terms, gives the location an unknown value, and then sets those parts of it. */
export interface Store {
  readonly kind: 'store';
  readonly location: Location;
  readonly parts: readonly { readonly variable: Variable; readonly term: Term }[];
  /** Of every element of an array. */
  readonly elements?: Term;
  /** It creates the object, and so also sets what is constant in it. */
  readonly isDeclaration?: boolean;
  /** It holds the value of an aggregate of a private type, which must meet the invariant of the type. */
  readonly isConstruction?: boolean;
}

/** Execution only goes on if the condition holds: it is a contract, or a check that gets no verdict. */
export interface Assume {
  readonly kind: 'assume';
  readonly condition: Term;
  readonly contract?: Contract;
  /** It holds of any valid value, so it cannot fail. */
  readonly isGiven?: boolean;
}

export interface Call {
  readonly kind: 'call';
  /** Absent if it is not known what runs. */
  readonly callee?: AdaEntity;
  readonly node?: Expression;
  /** `pure` changes nothing but its actuals, and `harmless` is also certain to return. Linking can show it pure. */
  effect: 'any' | 'pure' | 'harmless';
  /** What declares it pure, if its body does not show that. */
  contract?: Contract;
  readonly actuals: readonly Actual[];
  /** No other body can take the place of the callee's. */
  readonly runsOwnBody?: boolean;
  /** It is made on a protected object or a task from outside, and so other tasks may run (RM 9.5(5)). */
  readonly isExternal?: boolean;
  readonly isExpanded?: boolean;
  /** Present once the graph is linked, if the body that runs is known. */
  link?: Link;
}

export interface Actual {
  /** The key of the formal, or `return` for the result. */
  readonly formal: string;
  /** The scalar that is passed in. */
  readonly term?: Term;
  /** The composite object that is passed, or the temporary that receives a scalar. */
  readonly location?: Location;
  /** The object that a slice or a view conversion is part of. */
  readonly within?: Location;
  readonly bounds?: readonly Pick<Extent, 'first' | 'last'>[];
  readonly isWritten: boolean;
}

export interface Label {
  readonly kind: 'label';
  /** A later `goto` comes back to it. */
  isRevisited?: boolean;
  /** The rest of the body is short, and worth analysing for each jump to it. */
  keepsPathsApart?: boolean;
}

export interface Jump {
  readonly kind: 'jump';
  readonly label: Label;
  readonly condition?: Term;
}

/** It repeats until a jump leaves it. */
export interface Loop extends Annotated {
  readonly kind: 'loop';
  readonly span: Span;
  readonly body: readonly Instruction[];
  /** Of a `for` loop: its parameter, the range of that, and how often it runs at most. */
  readonly parameter?: Variable;
  readonly invariant?: Term;
  readonly trips?: Term;
  /** A variable for the interpreter to count the iterations in. */
  readonly iterations: Variable;
}

export interface Handled {
  readonly kind: 'handled';
  readonly body: readonly Instruction[];
  readonly handlers: readonly { readonly choices: readonly Exception[]; readonly body: readonly Instruction[] }[];
}

export type Exception = AdaEntity | 'constraint-error' | 'others' | 'unknown';

export type Instruction =
  | Evaluate | Store | Assume | Call | Label | Jump | Loop | Handled
  | { readonly kind: 'raise'; readonly exception: Exception }
  /** An operand that comes later in the graph, but may be evaluated now. Only its checks are of interest. */
  | { readonly kind: 'preview'; readonly body: readonly Instruction[] }
  /** Works out the length of an array from its bounds. */
  | { readonly kind: 'measure'; readonly extent: Extent }
  /** What a call can change may have changed. With no call, so may whatever has another name. */
  | { readonly kind: 'forget-shared'; readonly call?: Call }
  /** These will not be read again. */
  | { readonly kind: 'release'; readonly variables: readonly Variable[] };

export interface Formal {
  readonly key: string;
  readonly root: Root;
  readonly subtype: AdaSubtype;
}

export interface FlowGraph extends Annotated {
  readonly instructions: readonly Instruction[];
  readonly storage: Storage;
  /** Variables that no instruction mentions, for an interpreter's own use. */
  readonly spares: readonly Variable[];
  /** With the result of a function, whose key is `return`. */
  readonly formals: readonly Formal[];
  /** Of the arrays whose bounds are not static. */
  readonly extents: readonly Extent[];
  readonly checks: ReadonlyMap<CheckSite, Check>;
  readonly probed: ReadonlySet<Expression>;
  readonly results: ReadonlyMap<ResultSite, Term>;
  readonly contracts: readonly Contract[];
  readonly endlessLoops: readonly EndlessLoop[];
  /** The expressions whose checks are not known, most often because they could not be resolved. */
  readonly unresolved: readonly Span[];
  /** The values that conditions and checks compare with. */
  readonly constants: readonly Rational[];
  /** Of a function that returns a scalar, unless something runs between a return statement and the end. */
  readonly result: Variable | undefined;
  /** It takes the address of some object, or an access to one. */
  readonly takesAddresses: boolean;
  /** The aggregates of private types. */
  readonly constructed: ReadonlySet<Expression>;
  /** The components that are stored to in a way that no instruction shows. */
  readonly unfollowedComponents: ReadonlySet<EntityId>;
  readonly size: number;
  /** Why the graph is not to be trusted, as when the body holds half-typed text. */
  readonly gap?: string;
}
