import { builtInTargets, hostTarget } from '../target/built-in';
import type { Formatted } from './options';
import { print, printJson } from './terminal';

export function listTargets({ format }: Formatted): void {
  const host = hostTarget(process.platform, process.arch);
  const targets = builtInTargets().map((target) => {
    const { name, description, assumed } = target;
    return { name, description, default: target === host, assumed };
  });
  if (format === 'json') {
    printJson({ targets });
    return;
  }
  const width = Math.max(...targets.map(({ name }) => name.length));
  for (const { name, description, assumed, default: isDefault } of targets) {
    const notes = `${isDefault ? ' (default)' : ''}${assumed.length > 0 ? ' (some figures assumed)' : ''}`;
    print(`${name.padEnd(width)}  ${description}${notes}\n`);
  }
}
