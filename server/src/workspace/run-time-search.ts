/** Finds the run-time library that a project or a setting names. */
import { basename, dirname, join } from 'node:path';
import { Unknown } from '../exact/unknown';
import { commonRunTime, machineOfRunTime, type RunTime, runTimeOf, unknownRunTime } from '../target/run-times';
import type { Target } from '../target/target';
import type { ConfigurationFiles } from './configuration-files';
import { remember } from './maps';
import { ancestry, isWithin } from './paths';
import type { Build } from './projects/build';
import type { Text } from './projects/values';
import { type Survey, SYSTEM_FILE } from './survey';
import { factsIn, parametersIn, wordSizeIn } from './system-file';

/** A run-time library as it is asked for. */
export interface Request {
  /** A name or a path. Undefined for the compiler's default. */
  readonly written: Text | undefined;
  /** What a path is relative to. */
  readonly base: string;
  readonly build?: Build;
}

export interface Found extends RunTime {
  readonly name: string | undefined;
  /** Where its facts come from, or why there are none. */
  readonly why: string;
}

/** The names that a compiler for an operating system has for its own library. */
const NATIVE = /^(native|default|sjlj|zcx|rts-native|rts-sjlj)$/i;

export class RunTimeSearch {
  private readonly read = new Map<Target, Map<string, RunTime>>();

  constructor(
    private readonly files: ConfigurationFiles,
    private readonly survey: Survey,
    private readonly roots: readonly string[],
  ) {}

  /** What the library's own files say of the width of the machine. */
  wordSizeOf(request: Request): number | undefined {
    const system = this.systemFileOf(request);
    if (system === undefined) return undefined;
    const switches = ancestry(dirname(system)).slice(0, 2)
      .map((folder) => this.files.text(join(folder, 'runtime.xml')));
    return /-march=rv32/.test(switches.join()) ? 32 : wordSizeIn(this.files.text(system) ?? '');
  }

  /** @param isStandIn The library of `machine` is that of another system. */
  find(request: Request, machine: Target, isStandIn: boolean): Found {
    const { written, build } = request;
    const unseen = (name: string | undefined, why: string): Found =>
      ({ ...unknownRunTime(why), hasOwnAddress: !machineOfRunTime(name ?? ''), name, why });
    if (written instanceof Unknown) return unseen(undefined, written.reason);
    const name = nameOf(request);
    const isDefault = name === undefined || NATIVE.test(name);
    const isHosted = !isStandIn && isDefault && machine.gnat?.runTime !== undefined;
    const common = name === undefined ? undefined : commonRunTime(name, machine.name);
    const system = this.systemFileOf(request)
      ?? (common || (isHosted && build) ? undefined : this.soleSystemFile(request));
    const text = system === undefined ? undefined : this.files.text(system);
    if (system !== undefined && text !== undefined) {
      // With no project, a lookup finds that file as unit System anyway.
      const keepsFacts = isHosted && !build;
      const known = remember(this.read, machine, () => new Map<string, RunTime>());
      const runTime = remember(known, `${keepsFacts} ${system}`, () =>
        ({ ...parametersIn(text), facts: keepsFacts ? machine.gnat.runTime : factsIn(text, machine) }));
      return { ...runTime, name, why: `read from ${system}` };
    }
    if (common) return { ...common, name, why: 'from the table of common run-time libraries' };
    if (isHosted) return { ...runTimeOf(machine), name, why: `that of ${machine.name}` };
    const hasOwnAddress = build !== undefined && machine.name === 'avr-elf';
    if (isDefault && !isStandIn) return { ...runTimeOf(machine), hasOwnAddress, name, why: 'none is named' };
    if (isDefault) return { ...unknownRunTime('none is named'), name, why: 'none is named' };
    return unseen(name, `no ${SYSTEM_FILE} was found for ${name}`);
  }

  /** At its path, among the project's sources, or in a folder of the workspace that has its name. */
  private systemFileOf(request: Request): string | undefined {
    const { written, base, build } = request;
    const name = nameOf(request);
    const atPath = typeof written === 'string' ? this.systemFileIn(this.files.resolve(base, written)) : undefined;
    if (atPath !== undefined) return atPath;
    const own = build?.members.flatMap(({ listing }) => listing.units.get('spec system') ?? []) ?? [];
    if (own.length > 0 || name === undefined) return own[0];
    const isNamed = (path: string): boolean => ancestry(dirname(path)).slice(0, 3)
      .some((folder) => basename(folder).replace(/^rts-/, '').replaceAll('_', '-') === name.replaceAll('_', '-'));
    const [named, other] = this.survey.systemFiles.filter(isNamed);
    return other === undefined ? named : undefined;
  }

  private systemFileIn(home: string): string | undefined {
    if (!this.files.exists(home)) return undefined;
    const listed = this.files.text(join(home, 'ada_source_path'))?.split(/[\r\n]+/).filter((line) => line !== '') ?? [];
    const below = this.files.subfolders(home).map((folder) => basename(folder));
    return [...listed, 'adainclude', '.', ...below]
      .map((folder) => this.files.resolve(home, join(folder.trim(), SYSTEM_FILE)))
      .find((path) => this.files.isFile(path));
  }

  /** The only one in the root, unless its folder has the name of some other library. */
  private soleSystemFile(request: Request): string | undefined {
    const root = this.roots.find((each) => isWithin(request.base, each));
    const [sole, other] = this.survey.systemFiles
      .filter((path) => root === undefined ? request.build : isWithin(path, root));
    if (sole === undefined || other !== undefined) return undefined;
    const isAnother = ancestry(dirname(sole)).slice(0, 2).some((folder) => machineOfRunTime(basename(folder)));
    return isAnother && request.written !== undefined ? undefined : sole;
  }
}

/** The last part of a path. */
export function nameOf({ written }: Request): string | undefined {
  if (typeof written !== 'string') return undefined;
  return written.split(/[\\/]/).findLast((part) => part !== '' && part !== '.');
}
