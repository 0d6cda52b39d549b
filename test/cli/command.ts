/** Runs the built command as a user does. */
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { Folder } from '../workspace/folder';

export const COMMAND = join(__dirname, '../../dist/ada-numeric.js');

/** A tree of files with a shell in it. The target is that of the expected values, whatever the host. */
export class Shell extends Folder {
  env = {};
  nodeFlags = [];

  constructor(files = {}) {
    super({ 'ada-numeric.json': { target: 'x86_64-linux' }, ...files });
  }

  run(...args: string[]) {
    const { status, stdout, stderr, error } = spawnSync(process.execPath, [...this.nodeFlags, COMMAND, ...args], {
      cwd: this.root,
      env: { ADA_NUMERIC_CACHE: process.env.ADA_NUMERIC_CACHE, ...this.env },
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
      timeout: 60_000,
    });
    if (error) throw error;
    return { status, stdout, stderr };
  }

  json(...args: string[]) {
    const { status, stdout, stderr } = this.run(...args, '--format', 'json');
    return { status, stderr, ...JSON.parse(stdout) };
  }
}

export const POWER = `package Power is
   type Volt is delta 0.125 range 0.0 .. 255.0;
   Step : constant := Volt'Small;
end Power;
`;

/** An error at 2:24 on every GNAT target. */
export const WIDE = 'package Wide is\n   type Real is digits 40;\nend Wide;\n';

/** A warning: 1.0 is not a value of the type. */
export const FRACTION = 'package Fraction is\n   type Q15 is delta 2.0**(-15) range -1.0 .. 1.0;\nend Fraction;\n';

/** Legal on x86, and illegal on ARM. */
export const PRECISE = 'package Precise is\n   type Real is digits 18;\nend Precise;\n';
