/** What the analysis of a file tells the layers above it. */
import type { Rational } from '../exact/rational';
import type { Known } from '../exact/unknown';
import type { Accuracy } from '../numerics/accuracy';
import type { AspectName } from '../numerics/representation';
import type { Scalar, ScalarKind } from '../numerics/scalar';
import type {
  BinaryOperator, CompilationUnit, Expression, Identifier, Node, SourceFile, Span, UnaryOperator,
} from '../syntax/tree';
import type { Switches } from '../target/switches';
import type { Dialect } from '../target/target';
import type { AdaEntity } from './entities';
import type { Fault } from './faults';
import type { Annotated } from './side-table';

/** How the analysis gets other units. */
export interface UnitLibrary {
  /**
   * The unit with this full name, in lower case. A subunit is a `body`, and so is a subprogram body, which `spec` also
   * finds when it has no declaration. Undefined if there is none, which lets a predefined unit of that name serve;
   * unknown if there are several with nothing to choose between them.
   */
  find(name: string, part: 'spec' | 'body', from: SourceFile): Known<LibraryUnit> | undefined;
  /** Those that the build gives a source. By default all have those of the program's dialect. */
  switchesOf?(path: string): Switches;
  /** The full names of the descendants of a unit, or with no name of all units. Undefined if there is no telling. */
  descendantsOf?(name: string | undefined, from: SourceFile): readonly string[] | undefined;
  /** By default `exported`. */
  readonly unseenCallers?: UnseenCallers;
}

export const UNSEEN_CALLERS = ['all', 'exported', 'none'] as const;

/** Which subprograms may have callers that are not among the sources. */
export type UnseenCallers = (typeof UNSEEN_CALLERS)[number];

/** The rest of the program, as one file sees it. What is asked for becomes a dependency of that file. */
export interface OtherUnits {
  readonly unseenCallers: UnseenCallers;
  /** The one analysis of a file that all others share. Its bodies are resolved on demand. */
  analysisOf(file: SourceFile): Analysis;
  /** The declaration or body of a library unit, or a subunit, by its full name in lower case. */
  find(name: string, part: 'spec' | 'body'): Declared | undefined;
  descendantsOf(name: string | undefined): readonly string[] | undefined;
}

/** An entity, with the analysis that resolves its declaration. */
export interface Declared {
  readonly analysis: Analysis;
  readonly entity: AdaEntity;
}

export interface LibraryUnit {
  readonly file: SourceFile;
  readonly unit: CompilationUnit;
}

export type Category =
  | ScalarKind | 'universal-integer' | 'universal-real' | 'universal-fixed' | 'discrete'
  | 'array' | 'record' | 'access' | 'concurrent' | 'private' | 'unknown';

export interface Type {
  /** That of its first subtype, or `universal_integer`. */
  readonly name: string;
  /** That of the full view. `discrete` is a generic formal `(<>)`. */
  readonly category: Category;
  /** The declaration of its first subtype. */
  readonly entity: Entity | undefined;
}

export interface Subtype {
  readonly type: Type;
  /** Its own name, or for an anonymous subtype that of its subtype mark. */
  readonly name: string;
  /** The declaration that `name` denotes. */
  readonly entity: Entity | undefined;
  /** Undefined if the type is not scalar; unknown if there is no telling. */
  readonly scalar: Known<Scalar> | undefined;
  /** The subtype that it constrains or derives from. */
  readonly parent: Subtype | undefined;
  /** A predicate, its own or inherited, leaves out some values of the range. */
  readonly predicate: { readonly isStatic: boolean; readonly text: string } | undefined;
}

export interface Value {
  /** A number, a position or a string. It can be known without being static, as `T'Image (1)` is. */
  readonly known: Known<Rational | string>;
  /** Undefined if there is no telling (RM 4.9). */
  readonly isStatic: boolean | undefined;
  /** What the expression came to before its real type rounded it; present only if that changed it. */
  readonly exact?: Rational;
}

/** The clause or aspect that specifies something for a subtype. */
export interface Specification {
  readonly item: Node;
  readonly value: Expression;
}

export interface Entity {
  readonly kind:
    | 'type' | 'subtype' | 'number' | 'constant' | 'variable' | 'literal'
    | 'subprogram' | 'package' | 'generic' | 'other';
  /** It is a type or a subtype. */
  readonly isSubtype: boolean;
  readonly name: Identifier;
  /** The expanded name, as the author spelled it: `Power.Volt`. */
  readonly fullName: string;
  readonly declaration: Node;
  /** Undefined for a predefined entity. */
  readonly file: SourceFile | undefined;
  /** The subtype that it declares, or that it or its result has. */
  readonly subtype: Subtype | undefined;
  /** Of a number, an object or a literal. */
  readonly value: Value | undefined;
  /** Of a type or subtype. */
  readonly specifications: Partial<Record<AspectName, Specification>>;
}

/** What an expression or name is, in its context. */
export interface Meaning {
  /** Its nominal subtype or its type's base subtype; for a subtype mark or indication, the subtype denoted. */
  readonly subtype: Subtype | undefined;
  /** What a name denotes. */
  readonly entity: Entity | undefined;
  /** Unknown, with the reason, for a name that cannot be resolved. Undefined for what is no value. */
  readonly value: Value | undefined;
  readonly dereference?: ImplicitDereference;
}

/** A name of a reference type stands for `Name.Discriminant.all` (RM 4.1.5). */
export interface ImplicitDereference {
  /** What the name is in itself. */
  readonly reference: Meaning;
  readonly discriminant: Entity;
}

/** The predefined operator that an expression applies, however it is written or renamed. */
export interface PredefinedOperator {
  readonly symbol: UnaryOperator | BinaryOperator;
  readonly operands: readonly Expression[];
}

/** A call of a declared subprogram or operator. */
export interface Call {
  readonly callee: Entity;
  /** By the key of the formal. One that takes its default has none. That of a prefixed view starts with its prefix. */
  readonly actuals: ReadonlyMap<string, Expression>;
  readonly prefix?: CallPrefix;
}

/** The object through which a subprogram or entry is named: `Buffer` in `Buffer.Put (X)` (RM 4.1.3). */
export interface CallPrefix {
  readonly node: Expression;
  /** The key of the formal that it is the actual of. A task, protected object or access value has none. */
  readonly formal: string | undefined;
  /** `.all` or `'Access`, if one is understood after it (RM 4.1(9), 6.4(10.1)). */
  readonly implicit: 'dereference' | 'access' | undefined;
}

/** What resolution chose for some expressions. */
export interface Resolution {
  /** Of any expression, name, prefix, selector, subtype indication or defining identifier. */
  meaningOf(node: Expression): Meaning | undefined;
  operatorOf(node: Expression): PredefinedOperator | undefined;
  /**
   * @param name The name of the subprogram, without its actuals. Where nothing names it, as in the use of an operator,
   * the indexing of a container or a call through an access value, the whole call.
   */
  callOf(name: Expression): Call | undefined;
}

/** A predefined operator or conversion with a fixed point operand or result, taken with its conversion (RM G.2.3). */
export interface Operation {
  readonly operator: '*' | '/' | 'conversion' | '+' | '-' | 'abs' | 'comparison';
  /** The operator with its operands, or the conversion. */
  readonly expression: Expression;
  /** The operator symbol, or the conversion's subtype mark. */
  readonly span: Span;
  /** The explicit conversion or `'Round` that a multiplication or division is taken together with. */
  readonly conversion?: Expression;
  readonly operands: readonly { readonly expression: Expression; readonly subtype: Subtype }[];
  readonly result: Subtype;
  /** Evaluated by the compiler, not at run time. */
  readonly isStatic: boolean;
  /** In code that never runs, or in an aspect or pragma: no cause for a diagnostic. */
  readonly isSuppressed: boolean;
  readonly accuracy: Known<Accuracy>;
}

/** An expression that is not part of the file, resolved as if it were. Its spans refer to its own text. */
export interface Evaluation {
  readonly meaning: Meaning;
  readonly faults: readonly Fault[];
  /** Only if the outermost operation is one. */
  readonly operation: Operation | undefined;
}

export interface Analysis extends Resolution, Annotated {
  readonly file: SourceFile;
  /** With the edition and the switches that pragmas in the file set. */
  readonly dialect: Dialect;
  /** Every entity that the file declares, at any depth, in source order. A private type is listed once. */
  readonly entities: readonly Entity[];
  /** Those outside the bodies that an edit cannot have affected, in source order. A rule need look no further. */
  readonly entitiesToCheck: readonly Entity[];
  readonly faults: readonly Fault[];
  readonly operations: readonly Operation[];
  /** The paths of the other files that these results depend on, directly or not. */
  readonly dependencies: ReadonlySet<string>;
  readonly otherUnits: OtherUnits;
  /** Present if this is the text of a generic unit as one instance has it. */
  readonly instantiation?: Declared;
  /**
   * Says where the rules found something among `entitiesToCheck`. Until it is told, the next analysis of the file
   * lists all of them again.
   */
  noteFindings(findings: readonly { readonly span: Span }[]): void;
  /** Resolves an expression or a name at an offset, by default at the end of the last unit's declarations. */
  evaluate(expression: Expression, offset?: number): Evaluation;
  /** What the visible part of a package, or of an instance of a generic one, declares. */
  membersOf(entity: Entity): readonly Entity[];
  /** The shortest name that denotes the entity at an offset, if any does. */
  nameFor(entity: Entity, offset: number): string | undefined;
}
