/**
 * Runs a flow graph on some inputs. The run stops where what is not known leaves its course open, so whatever it
 * reaches is reached by every real execution with those inputs.
 */
import { truthOf } from '../../numerics/domains/value-range';
import type { AdaEntity } from '../../semantics/entities';
import type {
  Actual, Assume, Call, Check, Evaluate, Exception, Extent, FlowGraph, Formal, Handled, Instruction, Label,
} from '../graph';
import type { CheckSite } from '../model';
import { boundKey } from '../storage';
import { and, compare, exact, integer, lengthBetween, or, within } from '../terms';
import { Cell, type Inputs, Memory, type Values } from './memory';

export interface Environment {
  /** The value of a parameter or a part of one. */
  readonly inputFor: Inputs;
  readonly graphOf: (callee: AdaEntity) => FlowGraph | undefined;
  /** It is known never to fail, though a run may lack the values to tell. */
  readonly isSafe: (site: CheckSite) => boolean;
  readonly labels: LabelPositions;
}

export interface Run {
  /** The checks that it failed, each with no other that could have failed first. */
  readonly failed: ReadonlySet<CheckSite>;
  readonly steps: number;
}

/** Why a sequence of instructions was left before its end. */
type Transfer = Label | { readonly kind: 'raise'; readonly exception: Exception } | { readonly kind: 'stop' };

const STOP = { kind: 'stop' } as const;
const MAX_STEPS = 4_000;
/** An example that needs a longer array is of no use to anyone. */
const MAX_LENGTH = integer(10_000);

export function execute(graph: FlowGraph, environment: Environment): Run {
  const execution = new Execution(environment, graph);
  for (const { root } of graph.formals) execution.memory.bind(root, new Cell(root.isInput ? root.name : undefined));
  execution.run(graph.instructions);
  const isValid = graph.extents.every((extent) => isPossible(extent, execution.memory));
  return { failed: isValid ? execution.failed : new Set(), steps: execution.steps };
}

/** Whether an array can have the bounds that the inputs gave it. */
function isPossible({ first, last, index }: Extent, memory: Memory): boolean {
  if (!index || !memory.dependOnInputs(first, last)) return true;
  const isShort = compare('<', exact('-', last, first), MAX_LENGTH);
  const isInside = and(within(first, index.first, index.last), within(last, index.first, index.last));
  return memory.now.truthOf(or(compare('<', last, first), and(isShort, isInside))) === true;
}

class Execution {
  readonly memory: Memory;
  readonly failed = new Set<CheckSite>();
  steps = 0;
  private readonly active: FlowGraph[];

  constructor(private readonly environment: Environment, graph: FlowGraph) {
    this.memory = new Memory(environment.inputFor);
    this.active = [graph];
  }

  run(instructions: readonly Instruction[]): Transfer | undefined {
    for (let index = 0; index < instructions.length; index++) {
      const instruction = instructions[index];
      const transfer = ++this.steps > MAX_STEPS ? STOP : instruction && this.step(instruction);
      if (!transfer) continue;
      index = transfer.kind === 'label' ? this.environment.labels.of(transfer, instructions) : -1;
      if (index < 0) return transfer;
    }
    return undefined;
  }

  private step(instruction: Instruction): Transfer | undefined {
    const { memory } = this;
    switch (instruction.kind) {
      case 'label': case 'release': case 'preview': return undefined;
      case 'raise': return instruction;
      case 'evaluate': return this.evaluate(instruction);
      case 'store': return memory.store(instruction) ? undefined : STOP;
      case 'call': return this.call(instruction);
      case 'handled': return this.handled(instruction);
      case 'assume': return this.holds(instruction) ? undefined : STOP;
      case 'jump': {
        const truth = !instruction.condition || memory.now.truthOf(instruction.condition);
        return truth === undefined ? STOP : truth ? instruction.label : undefined;
      }
      case 'loop':
        for (;;) {
          const transfer = ++this.steps > MAX_STEPS ? STOP : this.run(instruction.body);
          if (transfer) return transfer;
        }
      case 'forget-shared':
        memory.forgetShared();
        return undefined;
      case 'measure': {
        const { first, last, length } = instruction.extent;
        if (length.kind !== 'read') return undefined;
        const { variable } = length;
        memory.store({ location: variable.location, parts: [{ variable, term: lengthBetween(first, last) }] });
        return undefined;
      }
    }
  }

  /** What is given of any valid value need only be tested of the inputs, which were made up. */
  private holds({ condition, isGiven }: Assume): boolean {
    return this.memory.now.truthOf(condition) ?? (isGiven === true && !this.memory.dependOnInputs(condition));
  }

  private evaluate({ checks }: Evaluate): Transfer | undefined {
    const values = this.memory.now;
    const failures: Check[] = [];
    for (const check of checks) {
      const { passes, value, site, failure, waiver } = check;
      if (truthOf(passes.range) === true || (site && this.environment.isSafe(site))) continue;
      // With no value, the operand has raised an exception already.
      const truth = !values.valuesOf(value) || values.truthOf(passes);
      if (truth) continue;
      if (failure === 'nothing') {
        if (truth === false && site && failures.length === 0) this.failed.add(site);
        continue;
      }
      if (truth === undefined || failure === 'unspecified' || (waiver && values.truthOf(waiver) !== false)) return STOP;
      failures.push(check);
    }
    const [sole, rival] = failures;
    if (sole?.site && !rival) this.failed.add(sole.site);
    return sole && { kind: 'raise', exception: sole.exception ?? 'constraint-error' };
  }

  private call({ callee, effect, actuals }: Call): Transfer | undefined {
    const { memory } = this;
    const values = memory.now;
    const cells = new Map(actuals.map((each) => [each, each.location && memory.cellAt(each.location, values)]));
    if (effect === 'harmless') {
      for (const [{ isWritten }, cell] of cells) if (isWritten) cell?.clear();
      return undefined;
    }
    const graph = callee && this.environment.graphOf(callee);
    if (!graph || graph.gap || this.active.includes(graph)) return STOP;
    const bound = graph.formals.map((formal) => {
      const actual = actuals.find((each) => each.formal === formal.key);
      const cell = actual && cells.get(actual);
      const isFollowed = actual && (!formal.root.isReference || isPassedPlainly(formal, actual, cell, actuals, graph));
      return isFollowed ? { formal, actual, cell, own: cellOfFormal(formal, actual, cell, values) } : undefined;
    });
    if (!bound.every((each) => each !== undefined)) return STOP;

    for (const { formal, own } of bound) memory.bind(formal.root, own);
    this.active.push(graph);
    const transfer = this.run(graph.instructions);
    this.active.pop();
    for (const { actual, cell, own } of bound) {
      if (!actual.isWritten || (cell === own && !transfer)) continue;
      cell?.clear();
      if (cell && !transfer) cell.value = own.value;
    }
    return transfer;
  }

  private handled({ body, handlers }: Handled): Transfer | undefined {
    const transfer = this.run(body);
    if (transfer?.kind !== 'raise') return transfer;
    const { exception } = transfer;
    for (const { choices, body: handler } of handlers) {
      const isCaught = choices.includes('others') || (exception !== 'unknown' && choices.includes(exception));
      if (isCaught) return this.run(handler);
      if (exception === 'unknown' || choices.includes('unknown')) return STOP;
    }
    return transfer;
  }
}

/** Whether a composite is passed by copy is the compiler's choice, which shows if the callee has two names for it. */
function isPassedPlainly(
  { subtype }: Formal, actual: Actual, cell: Cell | undefined, actuals: readonly Actual[], callee: FlowGraph,
): boolean {
  const { location, isWritten } = actual;
  if (!location) return !isWritten;
  const { root } = location;
  const hasTwoNames = (root.isShared && callee.storage.find(root.identity) !== undefined)
    || actuals.some((other) => other !== actual && other.location?.root === root);
  const slides = subtype.facts.indexRanges !== undefined && location.subtype !== subtype;
  return cell !== undefined && !hasTwoNames && !slides;
}

function cellOfFormal({ root }: Formal, { term, bounds }: Actual, actual: Cell | undefined, values: Values): Cell {
  const cell = (root.isReference ? actual : undefined) ?? new Cell();
  if (term) cell.value = values.valuesOf(term);
  bounds?.forEach(({ first, last }, dimension) => {
    cell.part(boundKey('First', dimension)).value = values.valuesOf(first);
    cell.part(boundKey('Last', dimension)).value = values.valuesOf(last);
  });
  return cell;
}

/** Where the labels are in each sequence of instructions. */
export class LabelPositions {
  private readonly bySequence = new Map<readonly Instruction[], Map<Label, number>>();

  /** -1 if the label is in another. */
  of(label: Label, sequence: readonly Instruction[]): number {
    let positions = this.bySequence.get(sequence);
    if (!positions) {
      const labels = sequence.flatMap((each, index) => (each.kind === 'label' ? [[each, index] as const] : []));
      this.bySequence.set(sequence, (positions = new Map(labels)));
    }
    return positions.get(label) ?? -1;
  }
}
