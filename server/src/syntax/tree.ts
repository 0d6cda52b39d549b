/**
 * The typed tree that the rest of the analysis reads. It keeps what bears on names, types, values, layout and the flow
 * of control. Nodes are immutable data, and a list is in source order. After an edit, some parts are read on demand.
 */
import type { Edition } from '../target/edition';

/** Offsets in UTF-16 code units into the file's text; `end` is one past the last. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

interface NodeOf<Kind extends string> extends Span {
  readonly kind: Kind;
}

// Expressions (RM 4)

/** An identifier, or an operator symbol or character literal used as a designator or selector. */
export interface Identifier extends NodeOf<'identifier'> {
  /** As the author spelled it. */
  readonly text: string;
  /** For comparing: `volt` and `"mod"` in lower case, but `'A'` with its case. */
  readonly key: string;
}

export interface NumericLiteral extends NodeOf<'numeric'> {
  readonly text: string;
}

export interface StringLiteral extends NodeOf<'string'> {
  readonly value: string;
  /** If it is not written in ASCII: the value where each byte of its UTF-8 counts as a character. */
  readonly bytewise?: string;
}

export interface CharacterLiteral extends NodeOf<'character'> {
  /** With its apostrophes. */
  readonly text: string;
}

export interface Selected extends NodeOf<'selected'> {
  readonly prefix: Expression;
  /** The key is `all` in a dereference. */
  readonly selector: Identifier;
}

/** Without arguments: `T'Pos (X)` and `A'Range (2)` are an `Apply` of this. */
export interface Attribute extends NodeOf<'attribute'> {
  readonly prefix: Expression;
  readonly designator: Identifier;
}

/** A call, conversion, indexing or slice: they look the same. In `"+" (A, B)` the prefix is an `Identifier`. */
export interface Apply extends NodeOf<'apply'> {
  readonly prefix: Expression;
  readonly associations: readonly Association[];
}

/** `Choice | Choice => Value`, or with no choices a positional value. */
export interface Association extends NodeOf<'association'> {
  readonly choices: readonly Expression[];
  /** `for I in ... => Value`, in an aggregate. */
  readonly iterator?: Iterator;
  readonly value: Expression;
}

export interface Qualified extends NodeOf<'qualified'> {
  readonly mark: Expression;
  /** Always `Parenthesized` or an `Aggregate`. */
  readonly operand: Expression;
}

export type UnaryOperator = '+' | '-' | 'abs' | 'not';

export type BinaryOperator =
  | 'and' | 'or' | 'xor' | 'and then' | 'or else'
  | '=' | '/=' | '<' | '<=' | '>' | '>='
  | '+' | '-' | '&' | '*' | '/' | 'mod' | 'rem' | '**';

export interface Unary extends NodeOf<'unary'> {
  readonly operator: UnaryOperator;
  readonly operatorSpan: Span;
  readonly operand: Expression;
}

export interface Binary extends NodeOf<'binary'> {
  readonly operator: BinaryOperator;
  readonly operatorSpan: Span;
  readonly left: Expression;
  readonly right: Expression;
}

export interface Membership extends NodeOf<'membership'> {
  readonly tested: Expression;
  readonly negated: boolean;
  readonly choices: readonly Expression[];
}

export interface Parenthesized extends NodeOf<'parenthesized'> {
  readonly inner: Expression;
}

export interface Aggregate extends NodeOf<'aggregate'> {
  /** What precedes `with` in an extension or delta aggregate. */
  readonly ancestor?: Expression;
  readonly isDelta: boolean;
  readonly bracketed: boolean;
  readonly associations: readonly Association[];
}

export interface IfExpression extends NodeOf<'if-expression'> {
  readonly branches: readonly { readonly condition: Expression; readonly value: Expression }[];
  readonly otherwise?: Expression;
}

export interface CaseExpression extends NodeOf<'case-expression'> {
  readonly selector: Expression;
  readonly alternatives: readonly Association[];
}

export interface Quantified extends NodeOf<'quantified'> {
  readonly quantifier: 'all' | 'some';
  readonly iterator: Iterator;
  readonly predicate: Expression;
}

export interface DeclareExpression extends NodeOf<'declare-expression'> {
  readonly declarations: readonly Declaration[];
  readonly value: Expression;
}

export interface Allocator extends NodeOf<'allocator'> {
  /** A `SubtypeIndication` or a `Qualified`. */
  readonly operand: Expression;
}

export interface Range extends NodeOf<'range'> {
  readonly low: Expression;
  readonly high: Expression;
}

/**
 * A subtype mark with whatever constrains it. Where a bare name could also be a value (a choice, an actual, a loop's
 * range, an array's index) it stays a name, and only a name followed by `range` becomes this.
 */
export interface SubtypeIndication extends NodeOf<'subtype-indication'> {
  readonly mark: Expression;
  readonly digits?: Expression;
  readonly delta?: Expression;
  /** What follows `range`: a `Range`, a range attribute, or in an unconstrained array a `box`. */
  readonly range?: Expression;
  /** An index or discriminant constraint. */
  readonly associations?: readonly Association[];
}

export interface RaiseExpression extends NodeOf<'raise'> {
  readonly exception: Expression;
  readonly message?: Expression;
}

/** `null`, `others`, `<>`, `@`, or text that has no tree: malformed, or past a limit. */
export type Atom = NodeOf<'null' | 'others' | 'box' | 'target-name' | 'opaque'>;

export type Expression =
  | Identifier | NumericLiteral | StringLiteral | CharacterLiteral | Selected | Attribute | Apply | Qualified
  | Unary | Binary | Membership | Parenthesized | Aggregate | IfExpression | CaseExpression | Quantified
  | DeclareExpression | Allocator | Range | SubtypeIndication | RaiseExpression | Atom;

/** `Name [: Subtype] in|of [reverse] Domain [when Filter]` */
export interface Iterator extends NodeOf<'iterator'> {
  readonly name: Identifier;
  readonly subtype?: Nominal;
  readonly over: 'in' | 'of';
  readonly reverse: boolean;
  readonly domain: Expression;
  readonly filter?: Expression;
}

// Type definitions (RM 3). Each spans the text after `is`, without the aspects.

export interface EnumerationDefinition extends NodeOf<'enumeration-definition'> {
  readonly literals: readonly Identifier[];
}

export interface IntegerDefinition extends NodeOf<'integer-definition'> {
  readonly range: Range;
}

export interface ModularDefinition extends NodeOf<'modular-definition'> {
  readonly modulus: Expression;
}

export interface FloatDefinition extends NodeOf<'float-definition'> {
  readonly digits: Expression;
  readonly range?: Range;
}

/** Decimal if it has digits. With neither digits nor range it is illegal, but still gets this node. */
export interface FixedDefinition extends NodeOf<'fixed-definition'> {
  readonly delta: Expression;
  readonly digits?: Expression;
  readonly range?: Range;
}

/** `(<>)`, `range <>` and the like. */
export interface FormalScalarDefinition extends NodeOf<'formal-scalar-definition'> {
  readonly category: 'discrete' | 'integer' | 'modular' | 'float' | 'fixed' | 'decimal';
}

/** A derived type, record extension, private extension or formal derived type. */
export interface DerivedDefinition extends NodeOf<'derived-definition'> {
  readonly parent: SubtypeIndication;
  readonly progenitors: readonly Expression[];
  readonly extension?: readonly Declaration[] | 'private';
}

export interface ArrayDefinition extends NodeOf<'array-definition'> {
  readonly indices: readonly Expression[];
  readonly component: Nominal;
  readonly aliased: boolean;
}

export interface RecordDefinition extends NodeOf<'record-definition'> {
  readonly tagged: boolean;
  readonly limited: boolean;
  readonly components: readonly Declaration[];
}

/** To an object if it has `designated`, to a subprogram if it has `profile`. */
export interface AccessDefinition extends NodeOf<'access-definition'> {
  readonly designated?: SubtypeIndication;
  readonly constant: boolean;
  readonly profile?: Profile;
}

/** A task or protected type, or the anonymous type of a single task or protected object. */
export interface ConcurrentDefinition extends NodeOf<'concurrent-definition'> {
  readonly of: 'task' | 'protected';
  readonly single: boolean;
  readonly progenitors: readonly Expression[];
  /** Both the visible and the private part. */
  readonly declarations: readonly Declaration[];
}

export interface InterfaceDefinition extends NodeOf<'interface-definition'> {
  readonly tagged: true;
  readonly progenitors: readonly Expression[];
}

export interface BareDefinition extends NodeOf<'private-definition' | 'incomplete-definition'> {
  readonly tagged: boolean;
}

export type TypeDefinition =
  | EnumerationDefinition | IntegerDefinition | ModularDefinition | FloatDefinition | FixedDefinition
  | FormalScalarDefinition | DerivedDefinition | ArrayDefinition | RecordDefinition | AccessDefinition
  | ConcurrentDefinition | InterfaceDefinition | BareDefinition;

/** What gives an object, component or result its subtype. */
export type Nominal = SubtypeIndication | ArrayDefinition | AccessDefinition;

// Declarations. Each spans its closing semicolon, and a generic one starts at `generic`.

export interface Aspect extends NodeOf<'aspect'> {
  /** The key of `Pre'Class` is `pre'class`. */
  readonly mark: Identifier;
  readonly value?: Expression;
}

interface WithAspects {
  readonly aspects: readonly Aspect[];
}

export interface TypeDeclaration extends NodeOf<'type'>, WithAspects {
  readonly name: Identifier;
  readonly discriminants: readonly ObjectDeclaration[];
  readonly definition: TypeDefinition;
}

export interface SubtypeDeclaration extends NodeOf<'subtype'>, WithAspects {
  readonly name: Identifier;
  readonly indication: SubtypeIndication;
}

export interface NumberDeclaration extends NodeOf<'number'> {
  readonly names: readonly Identifier[];
  readonly value: Expression;
}

export interface ObjectDeclaration extends NodeOf<'object'>, WithAspects {
  readonly role: 'variable' | 'constant' | 'component' | 'discriminant' | 'parameter' | 'formal' | 'renaming';
  readonly names: readonly Identifier[];
  readonly aliased: boolean;
  /** Of a parameter or generic formal; `in` where none is written. */
  readonly mode?: 'in' | 'out' | 'in out';
  /** Only a renaming can lack one. */
  readonly subtype?: Nominal;
  /** The initial value, the default, or the name renamed. */
  readonly value?: Expression;
}

export interface VariantPart extends NodeOf<'variant-part'> {
  readonly discriminant: Identifier;
  readonly variants: readonly {
    readonly choices: readonly Expression[];
    readonly components: readonly Declaration[];
  }[];
}

export interface Profile {
  readonly parameters: readonly ObjectDeclaration[];
  /** Only functions have one. */
  readonly result?: Nominal;
}

/** The inside of a body or block. */
export interface Body {
  readonly declarations: readonly Declaration[];
  readonly statements: readonly Statement[];
  readonly handlers: readonly Handler[];
}

export interface Handler extends NodeOf<'handler'> {
  readonly parameter?: Identifier;
  /** The names of exceptions, or `others`. */
  readonly choices: readonly Expression[];
  readonly statements: readonly Statement[];
}

/** A procedure, function or entry: declared, completed, renamed or generic formal. */
export interface Subprogram extends NodeOf<'subprogram'>, Profile, WithAspects {
  readonly form: 'declaration' | 'abstract' | 'null' | 'expression' | 'renaming' | 'body' | 'stub' | 'formal';
  /** The last identifier of a child unit's name. */
  readonly name: Identifier;
  readonly entry: boolean;
  /** The index range of an entry family, or in its body the `for I in ...`. */
  readonly family?: Expression | Iterator;
  /** Present, even if empty, on a generic declaration. */
  readonly formals?: readonly Declaration[];
  /** The result of an expression function, the name renamed, or an entry body's barrier. */
  readonly value?: Expression;
  readonly body?: Body;
}

export interface PackageDeclaration extends NodeOf<'package'>, WithAspects {
  readonly name: Identifier;
  readonly formals?: readonly Declaration[];
  readonly visible: readonly Declaration[];
  /** The offset of `private`, if there is one. */
  readonly privateStart?: number;
  readonly hidden: readonly Declaration[];
}

/** The body of a package, task or protected unit; a stub if `body` is absent. */
export interface UnitBody extends NodeOf<'unit-body'>, WithAspects {
  readonly of: 'package' | 'task' | 'protected';
  readonly name: Identifier;
  readonly body?: Body;
}

/** Also a generic formal package, whose `(<>)` is one association with a `box`. */
export interface Instantiation extends NodeOf<'instantiation'>, WithAspects {
  readonly of: 'package' | 'procedure' | 'function';
  readonly name: Identifier;
  readonly generic: Expression;
  readonly actuals: readonly Association[];
}

/** Of a package, or of a generic unit of any kind. */
export interface UnitRenaming extends NodeOf<'unit-renaming'> {
  readonly name: Identifier;
  readonly renamed: Expression;
}

/** An exception declaration or renaming. */
export interface ExceptionDeclaration extends NodeOf<'exception'> {
  readonly names: readonly Identifier[];
  readonly renamed?: Expression;
}

export interface UseClause extends NodeOf<'use'> {
  readonly of: 'package' | 'type' | 'all type';
  readonly names: readonly Expression[];
}

/** `for Target'Designator use Value;` */
export interface AttributeClause extends NodeOf<'attribute-clause'> {
  readonly target: Expression;
  readonly designator: Identifier;
  readonly value: Expression;
}

/** `for Target use (...);` The value is an `Aggregate` unless it is ill-formed. */
export interface EnumerationClause extends NodeOf<'enumeration-clause'> {
  readonly target: Expression;
  readonly value: Expression;
}

/** `Name at Position range FirstBit .. LastBit;` */
export interface ComponentClause extends NodeOf<'component-clause'> {
  readonly name: Expression;
  readonly position: Expression;
  readonly firstBit: Expression;
  readonly lastBit: Expression;
}

export interface RecordClause extends NodeOf<'record-clause'> {
  readonly target: Expression;
  /** What follows `at mod` (RM J.8). */
  readonly alignment?: Expression;
  readonly components: readonly ComponentClause[];
  /** False if its end is missing, or it holds text that has no tree. */
  readonly isWhole: boolean;
}

export interface Pragma extends NodeOf<'pragma'> {
  readonly name: Identifier;
  readonly associations: readonly Association[];
}

/** A declaration or statement that has no tree: half-typed, past a limit, or under a `gnatprep` condition. */
export interface Malformed extends NodeOf<'malformed'> {
  /** Every name that it might declare or specify. Those are unknown, and hide outer ones. */
  readonly names: readonly Identifier[];
  /** It might be a use clause, or declare names beyond these. */
  readonly open: boolean;
  /** Completes "X is unknown because ...", for example "its declaration is incomplete". */
  readonly reason: string;
  /**
   * What is intact under a malformed header, as a block of its own. Its first declaration is a `Malformed` with the
   * names that the header might declare there: parameters, generic formals or a loop parameter.
   */
  readonly inside?: Body;
}

export type Declaration =
  | TypeDeclaration | SubtypeDeclaration | NumberDeclaration | ObjectDeclaration | VariantPart | Subprogram
  | PackageDeclaration | UnitBody | Instantiation | UnitRenaming | ExceptionDeclaration | UseClause
  | AttributeClause | EnumerationClause | RecordClause | Pragma | Malformed;

// Statements (RM 5, 9). A null statement is left out.

export interface Assignment extends NodeOf<'assignment'> {
  readonly target: Expression;
  readonly value: Expression;
}

export interface CallStatement extends NodeOf<'call'> {
  readonly call: Expression;
}

/** GNAT lets `when Condition` follow a return, raise or goto statement. The condition has no tree. */
interface Conditional {
  readonly isConditional: boolean;
}

export interface ReturnStatement extends NodeOf<'return'>, Conditional {
  readonly value?: Expression;
}

/** `continue` is GNAT's, and goes on with the next iteration. */
export interface ExitStatement extends NodeOf<'exit' | 'continue'> {
  readonly loop?: Expression;
  readonly condition?: Expression;
}

export interface GotoStatement extends NodeOf<'goto'>, Conditional {
  readonly label: Expression;
}

/** `<<Name>>` */
export interface Label extends NodeOf<'label'> {
  readonly name: Identifier;
}

export interface ExtendedReturn extends NodeOf<'extended-return'> {
  readonly object: ObjectDeclaration;
  readonly body: Body;
}

export interface RaiseStatement extends NodeOf<'raise-statement'>, Conditional {
  readonly exception?: Expression;
  readonly message?: Expression;
}

/** A statement that names tasks or an entry, or a terminate alternative. */
export interface TaskingStatement extends NodeOf<'abort' | 'requeue' | 'terminate'> {
  readonly names: readonly Expression[];
}

export interface DelayStatement extends NodeOf<'delay'> {
  readonly until: boolean;
  readonly value: Expression;
}

export interface Branch {
  readonly condition?: Expression;
  readonly statements: readonly Statement[];
}

/** The first branch whose condition holds is taken. An `else` has none. */
export interface IfStatement extends NodeOf<'if'> {
  readonly branches: readonly Branch[];
}

/** Any branch whose guard holds can be taken. */
export interface SelectStatement extends NodeOf<'select'> {
  readonly branches: readonly Branch[];
  /** The last branch follows `then abort`, and can stop anywhere. */
  readonly isAsynchronous: boolean;
}

export interface CaseStatement extends NodeOf<'case'> {
  readonly selector: Expression;
  readonly alternatives: readonly {
    readonly choices: readonly Expression[];
    readonly statements: readonly Statement[];
  }[];
}

export interface Loop extends NodeOf<'loop'> {
  readonly label?: Identifier;
  readonly condition?: Expression;
  readonly iterator?: Iterator;
  readonly statements: readonly Statement[];
}

export interface Block extends NodeOf<'block'> {
  readonly label?: Identifier;
  readonly body: Body;
}

export interface Accept extends NodeOf<'accept'> {
  readonly name: Identifier;
  readonly index?: Expression;
  readonly parameters: readonly ObjectDeclaration[];
  readonly body: Body;
}

export type Statement =
  | Assignment | CallStatement | ReturnStatement | ExtendedReturn | DelayStatement | IfStatement | CaseStatement
  | SelectStatement | ExitStatement | GotoStatement | Label | RaiseStatement | Loop | Block | Accept | TaskingStatement
  | Pragma | Malformed;

// Compilation units (RM 10)

export interface WithClause extends NodeOf<'with'> {
  readonly limited: boolean;
  readonly private: boolean;
  readonly names: readonly Expression[];
}

export interface CompilationUnit extends NodeOf<'unit'> {
  readonly context: readonly (WithClause | UseClause | Pragma | Malformed)[];
  /** The parent of a child unit, or what follows `separate`. */
  readonly parent?: Expression;
  readonly separate: boolean;
  readonly private: boolean;
  readonly item: Subprogram | PackageDeclaration | UnitBody | Instantiation | UnitRenaming | Malformed;
}

export type Node =
  | Expression | Association | Iterator | TypeDefinition | Aspect | Declaration | Handler | Statement
  | ComponentClause | WithClause | CompilationUnit;

/** A change of text that would mend a syntax error. */
export interface Repair {
  readonly title: string;
  readonly edits: readonly (Span & { readonly text: string })[];
  /** The author may well have meant something else. */
  readonly isGuess?: boolean;
}

/** The rules that text can break before it is resolved. */
export type SyntaxCode =
  | 'limit-exceeded' | 'malformed-declaration' | 'malformed-identifier' | 'malformed-literal' | 'malformed-statement';

/** An ill-formed declaration, expression or literal, or text past a limit. Faults in nesting go unreported. */
export interface SyntaxFinding extends Span {
  readonly code: SyntaxCode;
  readonly message: string;
  readonly repairs?: readonly Repair[];
}

/** Syntax that not every edition has. */
export interface FeatureUse extends Span {
  /** For example "a modular type". */
  readonly feature: string;
  readonly since: Edition;
}

/** One version of one file. It is the same for every target and edition. */
export interface SourceFile {
  /** What identifies the file: an absolute path, or the URI of an unsaved document. */
  readonly path: string;
  readonly text: string;
  readonly units: readonly CompilationUnit[];
  /** From a `pragma Ada_83;` or the like. */
  readonly edition?: Edition;
  readonly problems: readonly SyntaxFinding[];
  readonly features: readonly FeatureUse[];
  /** The comments that start with `-- ada-numeric:`. */
  readonly directives: readonly Span[];
}
