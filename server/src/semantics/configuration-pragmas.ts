/** The configuration pragmas that a source has itself (RM 10.1.5). */
import type { Expression, Pragma, SourceFile } from '../syntax/tree';
import { type ConfigurationPragma, type Switches, withPragma } from '../target/switches';

export function configurationPragmaOf({ name, associations }: Pragma): ConfigurationPragma {
  const textOf = (node: Expression): string =>
    (node.kind === 'identifier' || node.kind === 'character' ? node.text.toLowerCase() : '');
  const actuals = associations.map(({ choices: [formal], value }) =>
    ({ formal: formal && textOf(formal), value: textOf(value) }));
  return { name: name.key, arguments: actuals };
}

/** Those before its first unit. */
export function configurationPragmasIn(file: SourceFile): ConfigurationPragma[] {
  return (file.units[0]?.context ?? []).filter((item) => item.kind === 'pragma').map(configurationPragmaOf);
}

/** Those of the build, as the file's own pragmas change them. */
export function switchesIn(file: SourceFile, ofBuild: Switches): Switches {
  return configurationPragmasIn(file).reduce(withPragma, ofBuild);
}
