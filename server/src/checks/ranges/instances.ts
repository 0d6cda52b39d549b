/** What a rule finds in the text of a generic unit only with the actuals of one instance. */
import { instancesIn } from '../../flow/flows';
import type { Analysis, Declared } from '../../semantics/model';
import type { Finding } from '../rules/rule';

type Find = (analysis: Analysis) => readonly Finding[];

/** Such a finding stands at the instantiation, and its trace leads into the generic unit. */
export function inInstancesToo(find: Find): Find {
  return (analysis) => [...find(analysis), ...instancesIn(analysis).flatMap((instance) => {
    const { otherUnits } = analysis;
    const found = find(instance);
    if (found.length === 0) return [];
    const general = find(instance.file === analysis.file ? analysis : otherUnits.analysisOf(instance.file));
    const own = found.filter(({ span }) => !general.some((each) => each.span.start === span.start));
    return own.flatMap((finding) => atInstantiation(instance, finding) ?? []);
  })];
}

/** The outermost first. */
export function instantiationsOf({ instantiation }: Analysis): Declared[] {
  return instantiation ? [...instantiationsOf(instantiation.analysis), instantiation] : [];
}

function atInstantiation(instance: Analysis, { span, message, trace, reference }: Finding): Finding | undefined {
  const chain = instantiationsOf(instance);
  const causes = chain.map(({ analysis: { file }, entity: { name } }) =>
    ({ file, span: name, message: `${name.text} gives the generic unit its actuals here` }));
  const [outermost] = chain;
  return outermost && {
    span: outermost.entity.name, reference,
    message: `In the instance ${outermost.entity.name.text}: ${message}`,
    trace: [...causes, ...trace ?? [{ file: instance.file, span, message }]],
  };
}
