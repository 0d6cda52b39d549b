/** For a check that can fail, a main procedure that makes it fail, or else the steps that would. */
import { basename } from 'node:path';
import { type ExampleStep, stepsOf } from '../../checks/ranges/examples';
import type { Example } from '../../flow/concrete/example';
import type { Analysis } from '../../semantics/model';
import { LineMap } from '../../syntax/lines';
import type { Span } from '../../syntax/tree';
import { checksWithin, extremeLast, type LanguageCheck, messageOn } from '../run-time-checks';
import { Unwritable } from './names';
import { programFor } from './program';

export type Reproduction =
  | { readonly check: LanguageCheck; readonly program: string }
  /** `why` completes "no program can be written, because ...". */
  | { readonly check?: LanguageCheck; readonly why: string; readonly steps: readonly ExampleStep[] };

const MAX_COMMENT_WIDTH = 74;

/**
 * Of the first check that starts within a span, or lies around it, for which a program can be written. One that only
 * extreme values fail comes last.
 */
export function reproductionAt(analysis: Analysis, span: Span): Reproduction {
  const checks = checksWithin(analysis, span);
  const open = checks.filter(({ proof }) => proof !== 'safe' && proof !== 'unreachable').sort(extremeLast);
  let best: Reproduction | undefined;
  for (const check of open) {
    const reproduction = reproductionOf(analysis, check);
    if ('program' in reproduction) return reproduction;
    if (!best || ('steps' in best && best.steps.length === 0 && reproduction.steps.length > 0)) best = reproduction;
  }
  return best ?? { why: checks.length === 0 ? 'no run-time check is there' : 'no check there can fail', steps: [] };
}

export function reproductionOf(analysis: Analysis, check: LanguageCheck): Reproduction {
  const example = check.execution;
  if (!example) {
    const why = check.verdict === 'fails'
      ? 'no run was found that gets there'
      : `no example was found: ${messageOn(analysis, check)}`;
    return { check, why, steps: [] };
  }
  try {
    refuseIfNeeded(check, example);
    return { check, program: programFor(example, commentsOn(analysis, check)) };
  } catch (error) {
    if (!(error instanceof Unwritable)) throw error;
    const failure = { file: analysis.file, span: check.node, message: messageOn(analysis, check) };
    return { check, why: error.message, steps: [...stepsOf(example, true), failure] };
  }
}

function refuseIfNeeded({ consequence }: LanguageCheck, example: Example): void {
  const { route, calls, others, isUnhandled } = example;
  const outside = others.find(({ origin }) => origin.kind === 'outside');
  const name = calls.at(-1)?.body.name.text ?? '';
  if (consequence === 'infinity') throw new Unwritable('the failure gives an infinity, and raises no exception');
  if (route === 'hidden') {
    throw new Unwritable(`${name} is hidden from a main procedure, and no run of a caller was found`);
  }
  if (outside) throw new Unwritable(`the value of ${outside.name} comes from hardware or from outside the program`);
  if (example.needsFiles) throw new Unwritable('it needs a file');
  if (!isUnhandled) throw new Unwritable('the program handles the exception');
}

function commentsOn(analysis: Analysis, check: LanguageCheck): string[] {
  const { file } = analysis;
  const line = new LineMap(file.text).positionAt(check.node.start).line + 1;
  const needsAssertions = check.requirement?.kind === 'contract';
  const text = `This fails the ${check.kind} check at ${basename(file.path)}:${line}. ${messageOn(analysis, check)}.`
    + (needsAssertions ? ' Compile every unit with assertions on (-gnata).' : '');
  // A comment must be readable in any encoding, and end at no character of the user's.
  const words = text.replaceAll('≈', 'about').replace(/[^!-~]+/g, ' ').split(' ');
  return words.reduce<string[]>((lines, word) => {
    const last = lines.at(-1);
    return last !== undefined && last.length + word.length < MAX_COMMENT_WIDTH
      ? lines.with(-1, `${last} ${word}`)
      : [...lines, word];
  }, []);
}
