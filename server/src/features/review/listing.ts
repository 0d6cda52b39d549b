/** The checks that are listed for a file: its own, and those of generic units as each instance has them. */
import type { BodyFlow } from '../../flow/body-flow';
import { flowsOf, instancesIn } from '../../flow/flows';
import { cannotFail } from '../../flow/model';
import { allInstancesOf, genericAround } from '../../flow/program/instantiations';
import type { AdaEntity } from '../../semantics/entities';
import type { Analysis } from '../../semantics/model';
import { remember } from '../../workspace/maps';
import { byNode, checksIn, checksOf, type LanguageCheck } from '../run-time-checks';

export interface Listing {
  /** Without those of a generic unit whose instances are all seen, and so speak for it. */
  readonly own: readonly LanguageCheck[];
  /** Those that the file declares, and those that speak for its generic units. */
  readonly instances: readonly InstanceChecks[];
}

export interface InstanceChecks {
  /** Its file is that of the generic unit. */
  readonly analysis: Analysis;
  /** The expanded name of the instance. */
  readonly name: string;
  /** Without those that the generic unit proves for any actuals. */
  readonly checks: readonly LanguageCheck[];
}

export function listingOf(analysis: Analysis): Listing {
  const texts = new Set(instancesIn(analysis));
  const replaced = new Set<LanguageCheck>();
  const ofGenerics = new Map<AdaEntity, Analysis[][]>();
  for (const flow of flowsOf(analysis)) {
    const open = checksIn(flow).filter((check) => !cannotFail(check));
    const generic = open.length > 0 ? genericAround(flow.entity) : undefined;
    const instances = generic && remember(ofGenerics, generic, () => textsOfInstances(analysis, generic));
    const copies = instances?.map((own) => own.find((text) => hasCopyOf(flow, text))) ?? [];
    if (copies.length === 0 || !copies.every((text) => text !== undefined)) continue;
    for (const text of copies) texts.add(text);
    for (const check of open) replaced.add(check);
  }
  const general = new Map<Analysis, ReturnType<typeof byNode>>();
  const instances = [...texts].map((text): InstanceChecks => {
    const all = checksOf(text);
    const generic = text.file === analysis.file ? analysis : text.otherUnits.analysisOf(text.file);
    const isProved = ({ node, kind }: LanguageCheck): boolean => {
      const alike = remember(general, generic, () => byNode(checksOf(generic))).get(node)
        ?.filter((each) => each.kind === kind) ?? [];
      return alike.length > 0 && alike.every(cannotFail);
    };
    const name = text.instantiation?.entity.fullName ?? '';
    return { analysis: text, name, checks: all.filter((check) => !isProved(check)) };
  });
  return {
    own: checksOf(analysis).filter((check) => !replaced.has(check)),
    instances: instances.filter(({ checks }) => checks.length > 0),
  };
}

/** For each instance, its declaration and its body. There are none unless all are seen. */
function textsOfInstances(analysis: Analysis, generic: AdaEntity): Analysis[][] {
  return allInstancesOf(analysis, generic)
    ?.map(({ declaration, body }) => (body ? [declaration, body.analysis] : [declaration])) ?? [];
}

/** One that is understood as well as the original is, since a check that is not found would seem to be gone. */
function hasCopyOf(original: BodyFlow, instance: Analysis): boolean {
  return instance.file === original.analysis.file && flowsOf(instance).some(({ entity, gap, unresolved }) =>
    entity.declaration === original.entity.declaration && gap === undefined
    && unresolved.every(({ start }) => original.unresolved.some((span) => span.start === start)));
}
