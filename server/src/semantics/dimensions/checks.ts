/** Holds the dimensions in one declaration or statement against what its context needs, as GNAT does. */
import { isExpression, isWholeConstruct } from '../../syntax/constructs';
import type {
  Aggregate, Declaration, Expression, Node, ObjectDeclaration, Statement, Subprogram, SubtypeDeclaration,
} from '../../syntax/tree';
import { childrenOf, unparenthesized } from '../../syntax/walk';
import { isAtLeast } from '../../target/edition';
import { calleeNameOf } from '../callee-names';
import { discriminantsOf } from '../declarations/components';
import type { Subtype } from '../model';
import type { Recorder } from '../recorder';
import type { Place } from '../scopes/place';
import { Region } from '../scopes/region';
import { AdaSubtype, type AdaType } from '../types';
import { baseUnitsOf } from './aspects';
import type { Dimension } from './dimension';
import { dimensionOfSubtype, Dimensions, hasDimensions, isLiteral } from './expressions';

/**
 * Call it once the construct is resolved. Those nested in it have their own turn.
 * @param result That of the function around it.
 */
export function checkDimensions(node: Declaration | Statement, region: Region, result?: AdaSubtype): void {
  const { recorder, unit: { dialect } } = region;
  if (!recorder || !(recorder.hasDimensions || node.kind === 'subtype')) return;
  if (!dialect.target.gnat || !isAtLeast(dialect.edition, '2012')) return;
  const dimensions = new Dimensions(recorder, (span, fact, unchecked) => {
    const message = unchecked === undefined ? fact : `${fact}. GNAT 12 does not check this ${unchecked}`;
    recorder.report({ code: 'dimension-mismatch', span, message, isTolerated: unchecked !== undefined });
  });
  const pending: Node[] = recorder.hasDimensions ? [node] : [];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (isExpression(next)) dimensions.of(next);
    if (next.kind === 'aggregate') checkAggregate(dimensions, recorder, next, region.end);
    for (const child of childrenOf(next)) if (!isWholeConstruct(child)) pending.push(child);
  }
  checkContext(dimensions, recorder, node, dimensionOfSubtype(result));
}

function checkContext(
  dimensions: Dimensions, recorder: Recorder, node: Declaration | Statement, result: Dimension | undefined,
): void {
  switch (node.kind) {
    case 'assignment': return dimensions.require(node.value, dimensions.of(node.target), 'The target');
    case 'return': return node.value && dimensions.require(node.value, result, 'The result');
    case 'extended-return': {
      const { subtype } = node.object;
      return subtype?.kind === 'subtype-indication' ? dimensions.require(subtype, result, 'The result') : undefined;
    }
    case 'subprogram': return checkExpressionFunction(dimensions, recorder, node);
    case 'object': return checkObject(dimensions, recorder, node);
    case 'subtype': return checkAspect(dimensions, recorder, node);
    default:
  }
}

function checkExpressionFunction(dimensions: Dimensions, recorder: Recorder, { form, name, value }: Subprogram): void {
  if (form !== 'expression' || !value || isLiteral(value)) return;
  const expected = dimensionOfSubtype(recorder.meaningOf(name)?.subtype);
  dimensions.require(value, expected, 'The result', 'in an expression function');
}

function checkObject(dimensions: Dimensions, recorder: Recorder, node: ObjectDeclaration): void {
  const { role, value, subtype, names: [name] } = node;
  const expected = subtype?.kind === 'subtype-indication' && dimensions.of(subtype);
  if (!value || !name || !expected || !['variable', 'constant', 'component', 'renaming'].includes(role)) return;
  // A number is taken to be in the unit of the object, and a constant can take its dimension from its value.
  const isNumber = isLiteral(value) || recorder.meaningOf(unparenthesized(value))?.entity?.kind === 'number';
  if (isNumber || (role === 'constant' && expected.isNone)) return;
  const isConditional = ['if-expression', 'case-expression'].includes(unparenthesized(value).kind);
  const isPassed = isConditional && role !== 'component' && !expected.isNone;
  dimensions.require(value, expected, name.text, isPassed ? 'for a conditional expression' : undefined);
}

function checkAspect({ mismatch }: Dimensions, recorder: Recorder, { aspects, indication }: SubtypeDeclaration): void {
  const { mark, value } = aspects.find((each) => each.mark.key === 'dimension') ?? {};
  const parent = mark && recorder.meaningOf(indication.mark)?.subtype;
  if (!mark || !(parent instanceof AdaSubtype) || parent.type.category === 'unknown') return;
  if (!parent.type.hasDimensions || parent !== parent.type.entity?.subtype) {
    mismatch(mark, `Dimension needs a type with a Dimension_System, and ${parent.name} is not one`);
    return;
  }
  const keys = baseUnitsOf(parent.type)?.map(({ key }) => key);
  for (const choice of value?.kind === 'aggregate' ? value.associations.flatMap(({ choices }) => choices) : []) {
    if (keys && choice.kind === 'identifier' && choice.key !== 'symbol' && !keys.includes(choice.key)) {
      mismatch(choice, `${choice.text} is no base unit of ${parent.name}`);
    }
  }
}

function checkAggregate(dimensions: Dimensions, recorder: Recorder, node: Aggregate, place: Place): void {
  const { subtype } = recorder.meaningOf(node) ?? {};
  if (!(subtype instanceof AdaSubtype) || node.isDelta) return;
  const { type } = subtype;
  if (type.category === 'array') {
    checkArray(dimensions, recorder, node, type.structure.component);
    return;
  }
  node.associations.forEach(({ choices: [choice], value }, position) => {
    const component = choice ? recorder.meaningOf(choice)?.subtype : positionalComponent(type, position, place);
    if (hasDimensions(component)) dimensions.require(value, dimensionOfSubtype(component), 'The component');
  });
}

function checkArray(dimensions: Dimensions, recorder: Recorder, node: Aggregate, component?: Subtype): void {
  const expected = hasDimensions(component) ? dimensionOfSubtype(component) : undefined;
  if (!expected) return;
  for (const { choices, value } of node.associations) {
    if (value.kind === 'aggregate') {
      checkArray(dimensions, recorder, value, component);
      continue;
    }
    const isForOthers = choices[0]?.kind === 'others';
    const isRight = !expected.isNone && dimensions.of(value)?.equals(expected);
    if (isForOthers && isRight && isLost(dimensions, recorder, value)) {
      dimensions.mismatch(value, 'GNAT 12 loses the dimension of this after "others", and rejects it: '
        + `declare it as a constant of ${component?.name} first`);
    }
    const isPassed = isForOthers && expected.isNone && recorder.meaningOf(unparenthesized(value))?.entity === undefined;
    dimensions.require(value, expected, 'The component', isPassed ? 'after "others"' : undefined);
  }
}

/** After `others`, GNAT 12 looks no deeper than the operands of one operator or of `Sqrt`. */
function isLost(dimensions: Dimensions, recorder: Recorder, written: Expression): boolean {
  const node = unparenthesized(written);
  const operator = recorder.operatorOf(node);
  const call = recorder.callOf(calleeNameOf(recorder, node));
  const operands = operator && operator.symbol !== '**' ? operator.operands
    : call?.callee.name.key === 'sqrt' && !call.callee.file ? [...call.actuals.values()] : [];
  return operands.map(unparenthesized)
    .some((each) => recorder.operatorOf(each) && dimensions.of(each)?.isNone === false);
}

/** Only of a record with neither discriminants nor a parent, whose order is that of its text. */
function positionalComponent(type: AdaType, position: number, place: Place): AdaSubtype | undefined {
  const inner = place.categoryOf(type) === 'record' && !type.parent ? type.entity?.inner : undefined;
  return inner instanceof Region && discriminantsOf(type).length === 0 ? inner.entities[position]?.subtype : undefined;
}
