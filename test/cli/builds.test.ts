import assert from 'node:assert/strict';
import { Shell, WIDE } from './command';

describe('the command, on the way that a program is built', () => {
  it('checks the sources of a folder whose project gives them other suffixes', () => {
    const { files, diagnostics } = new Shell({
      'p.gpr': `project P is for Source_Dirs use ("src"); package Naming is
        for Spec_Suffix ("Ada") use ".spec"; for Body ("Main") use "MAIN.TXT"; end Naming; end P;`,
      'src/wide.spec': WIDE,
      'src/MAIN.TXT': 'procedure Main is begin null; end Main;',
      'src/notes.txt': 'not Ada',
    }).json('check', 'src');
    assert.deepEqual([files, diagnostics.map(({ file }) => file)], [2, ['src/wide.spec']]);
  });

  it('gives a body that the scenario leaves out the specification of its own name', () => {
    const version = (system) => ({
      [`io__${system}.ads`]: `package IO is ${system} : Integer; procedure P; end IO;`,
      [`io__${system}.adb`]: `package body IO is procedure P is begin ${system} := True; end P; end IO;`,
    });
    const { diagnostics } = new Shell({
      'p.gpr': `project P is package Naming is
        for Spec ("IO") use "io__unix.ads"; for Body ("IO") use "io__unix.adb"; end Naming; end P;`,
      ...version('unix'), ...version('win32'),
    }).json('check', '.');
    assert.deepEqual(diagnostics.map(({ code }) => code), ['type-mismatch', 'type-mismatch']);
  });

  it('shows the switches that change results, and goes on past a function that it does not know', () => {
    const { switches, stderr } = new Shell({
      'p.gpr': `project P is for Source_Files use File_As_List ("list.txt"); package Compiler is
        for Default_Switches ("Ada") use ("-O2", "-gnatao13", "-gnatwap");
        for Local_Configuration_Pragmas use "p.adc"; end Compiler; end P;`,
      'p.adc': 'pragma Restrictions (No_Tasking); pragma Suppress (Range_Check);',
      'a.ads': 'pragma Use_VADS_Size; package A is end A;',
    }).json('project', 'a.ads');
    assert.deepEqual([stderr, ...switches.map(({ text, file }) => `${text} ${file}`)], [
      '', '-gnato13 p.gpr', 'pragma Suppress (Range_Check) p.adc', 'pragma Use_VADS_Size a.ads',
    ]);
  });

  it('does not take Address to be private in a run-time library that it cannot see', () => {
    const codesWith = (runTime) => new Shell({
      'ada-numeric.json': {},
      'p.gpr': `project P is for Target use "arm-eabi"; for Runtime ("Ada") use "${runTime}"; end P;`,
      'ports.ads': 'with System; package Ports is B : constant System.Address := 37; end Ports;',
    }).json('check', '.').diagnostics.map(({ code }) => code);
    assert.deepEqual(['our-own', 'light-stm32f4'].map(codesWith), [[], ['type-mismatch']]);
  });

  it('says what raises on another target alone, and where -gnat83 chooses another format', () => {
    const shell = new Shell({
      'port.ads': `package PORT is
        type FRACTION is delta 2.0**(-15) range -1.0 .. 1.0; FULL : constant FRACTION := 1.0;
        type SINGLE is digits 6 range -1.0E38 .. 1.0E38; subtype PART is SINGLE range 0.0 .. 1.0;
        type NARROW is digits 6 range -1.0 .. 1.0; BOTH : POSITIVE := 0;
      end PORT;`,
    });
    const targets = ['--target', 'vax-vms', '--also-target', 'arm-eabi'];
    const { diagnostics } = shell.json('check', '.', '--edition', '83', ...targets);
    assert.deepEqual(diagnostics.map(({ line, target }) => [line, target]), [[2, 'arm-eabi'], [4, undefined]]);
    assert.match(diagnostics[0].message, /^Constraint_Error is raised on arm-eabi: 1.0 is outside/);
    const { declarations } = shell.json('explain', 'port.ads', '--edition', '83', '--target', 'arm-eabi');
    const differing = declarations.filter(({ differences }) => /-gnat83 gives this type 32 bits/.test(differences?.[0].message));
    assert.deepEqual(differing.map(({ name }) => name), ['PORT.SINGLE', 'PORT.PART']);
  });
});
