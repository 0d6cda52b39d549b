/** Asks the GNAT compilers what their targets are. */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readLiteral } from '../server/src/exact/literals';
import { profileOfAtp } from '../server/src/target/atp';
import { PROFILE_FORMAT, type Profile } from '../server/src/target/schema';

export const GNAT_TARGETS = [
  { name: 'x86_64-linux', machine: '64-bit x86 Linux', compiler: 'x86_64-linux-gnu-gcc-12' },
  { name: 'x86-linux', machine: '32-bit x86 Linux', compiler: 'i686-linux-gnu-gcc-12' },
  { name: 'arm-linux', machine: '32-bit Arm Linux', compiler: 'arm-linux-gnueabihf-gcc-12' },
  { name: 'aarch64-linux', machine: '64-bit Arm Linux', compiler: 'aarch64-linux-gnu-gcc-12' },
  { name: 'riscv64-linux', machine: '64-bit RISC-V Linux', compiler: 'riscv64-linux-gnu-gcc-12' },
  { name: 'powerpc-linux', machine: '32-bit PowerPC Linux', compiler: 'powerpc-linux-gnu-gcc-12' },
  { name: 'x86_64-windows', machine: '64-bit x86 Windows', compiler: 'x86_64-w64-mingw32-gcc-win32' },
];

const PROBE = `with System;
package Probe is
   Tick : constant := System.Tick;
   Max_Priority : constant := System.Priority'Last;
   Max_Interrupt_Priority : constant := System.Any_Priority'Last;
   Default_Priority : constant := System.Default_Priority + 0;
end Probe;
`;

/** The compiler's target file, and its listing of the probe with every value folded. */
export function ask(compiler: string): { atp: string; listing: string } {
  const folder = mkdtempSync(join(tmpdir(), 'ada-numeric-'));
  try {
    writeFileSync(join(folder, 'probe.ads'), PROBE);
    const flags = ['-c', '-gnatc', '-gnatG0', '-gnatet=probe.atp', 'probe.ads'];
    const listing = execFileSync(compiler, flags, { cwd: folder, encoding: 'utf8' });
    return { atp: readFileSync(join(folder, 'probe.atp'), 'utf8'), listing };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** What a target file leaves to be assumed is the same on all of these, and a live test confirms it. */
export function gnatProfile({ name, machine, compiler }: (typeof GNAT_TARGETS)[number]): Profile {
  const { atp, listing } = ask(compiler);
  const literal = (constant: string): string => {
    const text = new RegExp(`\\b${constant} : constant\\s+:=\\s+(\\S+);`).exec(listing)?.[1] ?? '';
    if (!readLiteral(text)) throw new Error(`${compiler} gave no value for ${constant}:\n${listing}`);
    return text;
  };
  const runTime = {
    tick: literal('tick'),
    maxPriority: Number(literal('max_priority')),
    maxInterruptPriority: Number(literal('max_interrupt_priority')),
    defaultPriority: Number(literal('default_priority')),
  };
  const { gnat, ...facts } = profileOfAtp(atp);
  return {
    format: PROFILE_FORMAT,
    name,
    ...facts,
    description: `GNAT 12 on ${machine}`,
    gnat: gnat && { ...gnat, runTime },
    assumed: undefined,
  };
}
