/**
 * Asks GNAT about every scalar subtype, at any depth. A copy of each file gets two named numbers after the
 * declarations around the subtype: one is legal if GNAT finds the bounds static, and the other if they equal ours.
 */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { Rational } from '../../server/src/exact/rational';
import { knownOrUndefined } from '../../server/src/exact/unknown';
import type { Analysis, Entity } from '../../server/src/semantics/model';
import { isRealType, isScalar } from '../../server/src/semantics/types';
import { pathTo } from '../../server/src/syntax/walk';
import { Workspace } from '../../server/src/workspace/workspace';

export interface Tally {
  confirmed: number;
  /** Static to GNAT, but with no bounds from us. */
  readonly lacking: string[];
  readonly wrong: string[];
  uncompiled: number;
}

interface Probe {
  readonly entity: Entity;
  readonly offset: number;
  readonly staticTest: string;
  /** Absent if we have no bounds. */
  readonly valueTest: string | undefined;
}

const MARK = 'Probe_';

export async function confirmBounds(folders: readonly string[], searched: readonly string[]): Promise<Tally> {
  const files = folders.flatMap((folder) =>
    readdirSync(folder).filter((name) => /\.ad[sb]$/.test(name)).map((name) => join(folder, name)));
  const workspace = await Workspace.create({
    namedFiles: files, includeDirs: searched, flags: { target: 'x86_64-linux' },
  });
  const tally: Tally = { confirmed: 0, lacking: [], wrong: [], uncompiled: 0 };
  for (const path of files) {
    const analysis = workspace.analysis(path);
    const probes = analysis.entities.flatMap((entity) => probeOf(entity, analysis) ?? []);
    const rejected = probes.length > 0 ? rejectedProbes(path, analysis.file.text, probes, searched) : undefined;
    if (!rejected) tally.uncompiled += probes.length;
    for (const [index, { entity, valueTest }] of rejected ? probes.entries() : []) {
      if (rejected?.has(`S${index}`)) continue;
      if (valueTest === undefined) tally.lacking.push(`${basename(path)}: no bounds for ${entity.fullName}`);
      else if (rejected?.has(`V${index}`)) tally.wrong.push(`${basename(path)}: GNAT denies ${valueTest}`);
      else tally.confirmed++;
    }
  }
  return tally;
}

/** A subtype whose very class is unknown to us may be scalar, and so is probed too. */
function probeOf(entity: Entity, { file }: Analysis): Probe | undefined {
  const { subtype, name, kind } = entity;
  const category = subtype?.type.category;
  if ((kind !== 'type' && kind !== 'subtype') || !category || (!isScalar(category) && category !== 'unknown')) {
    return undefined;
  }
  const around = pathTo(file, name.start).findLast((node) => node.kind === 'package' || 'body' in node);
  const declarations = around?.kind === 'package' ? [...around.visible, ...around.hidden]
    : around && 'body' in around ? around.body?.declarations : undefined;
  const offset = declarations?.some((node) => node === entity.declaration) ? declarations.at(-1)?.end : undefined;
  if (offset === undefined) return undefined;

  const { first, last } = (subtype?.scalar && knownOrUndefined(subtype.scalar)) ?? {};
  const equals = (attribute: string, { numerator, denominator }: Rational): string => {
    const bound = `${name.text}'${attribute}`;
    return isRealType(category)
      ? `${MARK}${attribute} = ${numerator}.0 / ${denominator}.0`
      : `${name.text}'Pos (${bound}) = ${numerator}`;
  };
  const isKnown = first instanceof Rational && last instanceof Rational;
  // Needs no operator of the type, which may not be visible.
  const staticTest = `${name.text}'First in ${name.text}'First .. ${name.text}'Last`;
  return {
    entity, offset, staticTest,
    valueTest: isKnown ? `${equals('First', first)} and ${equals('Last', last)}` : undefined,
  };
}

/**
 * `S3` if the fourth subtype is not static, and `V3` if its bounds differ. Undefined if GNAT rejects the file itself.
 */
function rejectedProbes(
  path: string, text: string, probes: readonly Probe[], searched: readonly string[],
): Set<string> | undefined {
  const rejected = new Set<string>();
  const folder = mkdtempSync(join(tmpdir(), 'bounds-'));
  try {
    // One error can hide another, so ask again without the rejected probes.
    for (;;) {
      const probed = withProbes(text, probes, rejected);
      writeFileSync(join(folder, basename(path)), probed, 'latin1');
      const flags = [...searched.map((each) => `-I${each}`), ...searched.length === 0 ? ['-gnatg', '-gnatyN'] : []];
      const args = ['-c', '-gnatc', '-gnatf', ...flags, '-gnatws', '-gnatyM32766', basename(path)];
      const { status, stderr, error } = spawnSync('gcc', args, { cwd: folder, encoding: 'utf8' });
      if (error) throw error;
      if (status === 0) return rejected;
      const lines = probed.split('\n');
      const before = rejected.size;
      for (const [, file, line] of stderr.matchAll(/^([^:\s]+):(\d+):\d+: /gm)) {
        const id = file === basename(path) ? /-- probe ([SV]\d+)$/.exec(lines[Number(line) - 1] ?? '')?.[1] : undefined;
        if (id !== undefined) rejected.add(id);
      }
      if (rejected.size === before) return undefined;
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function withProbes(text: string, probes: readonly Probe[], rejected: ReadonlySet<string>): string {
  const ordered = [...probes.entries()].sort(([, a], [, b]) => b.offset - a.offset);
  return ordered.reduce((result, [index, { entity, offset, staticTest, valueTest }]) => {
    if (rejected.has(`S${index}`)) return result;
    const lines = [`${MARK}S${index} : constant := Standard.Boolean'Pos (${staticTest}); -- probe S${index}`];
    if (valueTest !== undefined && !rejected.has(`V${index}`)) {
      // Through named numbers, so that reals are compared exactly and not in their own type.
      const numbers = ['First', 'Last'].filter((bound) => valueTest.includes(MARK + bound))
        .map((bound) => `${MARK}${index}_${bound} : constant := ${entity.name.text}'${bound}; `);
      const test = valueTest.replaceAll(MARK, `${MARK}${index}_`);
      lines.push(
        `${numbers.join('')}${MARK}V${index} : constant := 1 / Standard.Boolean'Pos (${test}); -- probe V${index}`,
      );
    }
    return `${result.slice(0, offset)}\n${lines.join('\n')}\n${result.slice(offset)}`;
  }, text);
}
