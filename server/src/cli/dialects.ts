import type { Edition } from '../target/edition';
import type { Dialect } from '../target/target';

export interface DialectRecord {
  readonly target: string;
  readonly edition: Edition;
}

export interface FileDialect extends DialectRecord {
  readonly file: string;
}

export interface Heading extends DialectRecord {
  /** The files that a pragma or their own settings give another target or edition. */
  readonly otherDialects?: readonly FileDialect[];
}

export function dialectRecord({ target, edition }: Dialect): DialectRecord {
  return { target: target.name, edition };
}

/** The target and edition of most of the files, and those of the rest. */
export function headingOf(files: readonly FileDialect[], otherwise: Dialect): Heading {
  const keyOf = ({ target, edition }: DialectRecord): string => `${edition} ${target}`;
  const counts = new Map<string, number>();
  for (const file of files) counts.set(keyOf(file), (counts.get(keyOf(file)) ?? 0) + 1);
  const most = Math.max(...counts.values());
  const usual = files.find((file) => counts.get(keyOf(file)) === most) ?? dialectRecord(otherwise);
  const otherDialects = files.filter((file) => keyOf(file) !== keyOf(usual));
  return { target: usual.target, edition: usual.edition, ...(otherDialects.length > 0 && { otherDialects }) };
}
