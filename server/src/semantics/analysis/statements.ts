/** Resolves the expressions in statements (RM 5, 6.5, 9). */
import { Rational } from '../../exact/rational';
import type {
  Accept, Assignment, Body, CaseStatement, Expression, ExtendedReturn, Identifier, IfStatement, Loop, Span, Statement,
} from '../../syntax/tree';
import { checkDimensions } from '../dimensions/checks';
import { AdaEntity } from '../entities';
import { resolveCall } from '../expressions/calls';
import { alternativeFor, resolveAlternatives, resolveSelector } from '../expressions/choices';
import { nominalOf } from '../expressions/conditionals';
import { checkCoverage } from '../expressions/coverage';
import { ANY_VARIABLE, BOOLEAN, UNKNOWN_CONTEXT } from '../expressions/expected';
import { visitName } from '../expressions/interpret';
import { Resolver, type ResolverOptions } from '../expressions/resolver';
import { checkVariable } from '../expressions/variables';
import type { Resolution } from '../model';
import { declareIterator } from '../scopes/inner-regions';
import { Region } from '../scopes/region';
import { type AdaSubtype, isScalar } from '../types';
import { Transfers } from './transfers';
import type { Frame, Walker } from './walker';

const DEAD: ResolverOptions = { reports: 'illegal' };

export class StatementWalker {
  private readonly transfers: Transfers;

  constructor(private readonly walker: Walker, resolution: Resolution) {
    this.transfers = new Transfers(resolution);
  }

  handled({ statements, handlers }: Body, frame: Frame): void {
    this.sequence(statements, frame);
    for (const handler of handlers) {
      for (const choice of handler.choices) if (choice.kind !== 'others') recordException(choice, frame);
      const inner = handler.parameter ? this.enter(handler, frame) : frame;
      if (handler.parameter) inner.region.add('variable', handler.parameter, handler, handler.start);
      this.sequence(handler.statements, inner);
    }
  }

  private sequence(statements: readonly Statement[], frame: Frame): void {
    const { walker } = this;
    let isReached = true;
    let previous: Statement | undefined;
    for (const node of statements) {
      if (previous) isReached = node.kind === 'label' || this.transfers.reachesNext(previous, isReached);
      previous = node;
      const own = isReached ? frame : { ...frame, isDead: true };
      walker.skipped.offer(node, () => walker.guarded(node, () => {
        this.statement(node, own);
        checkDimensions(node, own.region, own.result);
      }));
    }
  }

  private statement(node: Statement, frame: Frame): void {
    const resolver = resolverIn(frame);
    switch (node.kind) {
      case 'assignment': return assignment(resolver, node);
      case 'call': return resolveCall(resolver, node.call);
      case 'return':
        if (node.value && frame.result) resolver.resolveInto(node.value, frame.result);
        else if (node.value) resolver.resolve(node.value, UNKNOWN_CONTEXT);
        else if (frame.result && !node.isConditional) reportMissingResult(resolver, node, frame.result);
        return;
      case 'delay':
        resolver.resolve(node.value, node.until ? UNKNOWN_CONTEXT : { subtype: resolver.standard.subtype('duration') });
        return;
      case 'raise-statement':
        if (node.exception) recordException(node.exception, frame);
        if (node.message) resolver.resolve(node.message, { subtype: resolver.standard.subtype('string') });
        return;
      case 'exit': case 'continue':
        if (node.condition) resolver.resolve(node.condition, BOOLEAN);
        return;
      case 'goto': case 'label': case 'abort': case 'requeue': case 'terminate': return;
      case 'extended-return': return this.extendedReturn(node, frame);
      case 'if': return this.branches(node, frame);
      case 'select':
        for (const branch of node.branches) this.branches({ branches: [branch] }, frame);
        return;
      case 'case': return this.alternatives(resolver, node, frame);
      case 'loop': return this.loop(node, frame);
      case 'block': return this.block(node, node.body, frame, node.label);
      case 'accept': return this.accept(node, frame);
      case 'pragma': return this.walker.pragma(node, resolver);
      case 'malformed': return node.inside && this.block(node, node.inside, frame);
    }
  }

  private enter(span: Span, frame: Frame, owner?: AdaEntity): Frame {
    const options = { owner, fullName: owner?.fullName, ...frame.isDead && { isDead: true } };
    const region = Region.within(owner?.region.end ?? frame.region.end, options);
    this.walker.recorder.regions.push({ span, region });
    return { ...frame, region };
  }

  /** A statement's name can be the prefix of an expanded name within it. */
  private enterNamed(node: Statement, frame: Frame, label: Identifier | undefined): Frame {
    return this.enter(node, frame, label && Region.within(frame.region.end).add('other', label, node, label.start));
  }

  private block(node: Statement, body: Body, frame: Frame, label?: Identifier): void {
    const inner = this.enterNamed(node, frame, label);
    inner.region.declareAll(body.declarations);
    this.walker.body(body, inner);
  }

  private branches({ branches }: Pick<IfStatement, 'branches'>, frame: Frame): void {
    let isDead = frame.isDead;
    for (const { condition, statements } of branches) {
      const known = condition && resolverIn({ ...frame, isDead }).resolve(condition, BOOLEAN).value.known;
      const truth = known instanceof Rational ? !known.isZero : undefined;
      this.sequence(statements, isDead || truth === false ? { ...frame, isDead: true } : frame);
      isDead ||= truth;
    }
  }

  private alternatives(resolver: Resolver, node: CaseStatement, frame: Frame): void {
    const { selector, alternatives } = node;
    const { subtype, value: { known } } = resolveSelector(resolver, selector);
    const nominal = nominalOf(selector, subtype);
    const coverage = resolveAlternatives(resolver, nominal, alternatives);
    checkCoverage(resolver, node, nominal, coverage);
    const taken = known instanceof Rational ? alternativeFor(known, alternatives, coverage) : undefined;
    if (taken !== undefined) this.transfers.taken.set(node, taken);
    alternatives.forEach(({ statements }, index) =>
      this.sequence(statements, taken === undefined || taken === index ? frame : { ...frame, isDead: true }));
  }

  private loop(node: Loop, frame: Frame): void {
    const { condition, iterator } = node;
    const known = condition && resolverIn(frame).resolve(condition, BOOLEAN).value.known;
    let isDead = known instanceof Rational && known.isZero;
    const inner = iterator ? this.enterNamed(node, frame, node.label) : frame;
    if (iterator) {
      declareIterator(inner.region, iterator);
      const { first, last } = this.walker.define(iterator.name, inner.region)?.subtype?.knownScalar ?? {};
      isDead = iterator.over === 'in' && first instanceof Rational && last instanceof Rational && first.isAbove(last);
      if (iterator.filter) resolverIn(inner).resolve(iterator.filter, BOOLEAN);
    }
    this.sequence(node.statements, isDead ? { ...inner, isDead } : inner);
  }

  private extendedReturn(node: ExtendedReturn, frame: Frame): void {
    const inner = this.enter(node, { ...frame, result: undefined });
    inner.region.declareAll([node.object]);
    this.walker.declarations([node.object], inner.region);
    this.handled(node.body, inner);
  }

  private accept(node: Accept, frame: Frame): void {
    if (node.index) resolverIn(frame).resolve(node.index, UNKNOWN_CONTEXT);
    const inner = this.enter(node, frame, new AdaEntity('subprogram', node.name, node, frame.region, node.start));
    inner.region.declareAll(node.parameters);
    this.walker.declarations(node.parameters, inner.region);
    this.handled(node.body, inner);
  }
}

function resolverIn({ region, isDead }: Frame): Resolver {
  return new Resolver(region.end, isDead ? DEAD : undefined);
}

function recordException(name: Expression, { region }: Frame): void {
  visitName(new Resolver(region.end, { reports: 'nothing' }), name);
}

/** RM 5.2 */
function assignment(resolver: Resolver, { target, value }: Assignment): void {
  const { subtype } = resolver.resolve(target, ANY_VARIABLE);
  checkVariable(resolver, target, 'assigned to');
  resolver.fresh({ target: subtype }).resolveInto(value, subtype);
}

/** RM 6.5(5) */
function reportMissingResult(resolver: Resolver, span: Span, { type, name }: AdaSubtype): void {
  if (!isScalar(type.category)) return;
  const message = `This function must return a value of ${name}`;
  resolver.report({ code: 'missing-value', span, message, reference: resolver.clause('6.5(5)', '5.8') });
}
