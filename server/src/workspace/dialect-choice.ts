/** Works out the target, the run-time library and the edition from what the user chose and what projects imply. */
import { basename, dirname } from 'node:path';
import { isKnown, type Known, Unknown } from '../exact/unknown';
import { builtInTarget, builtInTargets, hostTarget } from '../target/built-in';
import type { Edition } from '../target/edition';
import { matchTarget } from '../target/gnat-names';
import {
  commonTo, DURATION_OF_64_BITS, keyOf, machineOfRunTime, runTimeOf, unknownRunTime, withRunTime,
} from '../target/run-times';
import type { GnatFacts, Target } from '../target/target';
import type { ConfigurationFiles } from './configuration-files';
import { ConfigurationError } from './errors';
import { remember } from './maps';
import type { Pragmas } from './pragmas';
import { agreed, voters } from './projects/agreement';
import type { Compilation, Stated } from './projects/compilation';
import { type Found, nameOf, type Request, type RunTimeSearch } from './run-time-search';

/** What a user's settings say, and what applies where there is no project. */
export interface Given {
  readonly target: Target | undefined;
  readonly runTime: Request | undefined;
  readonly folder: string;
  readonly pragmas: Pragmas | undefined;
  /** The project for another machine that is nearest to a source which no project names. */
  readonly neighbour: Compilation | undefined;
}

export interface TargetChoice {
  readonly target: Target;
  readonly runTime: Pick<Found, 'name' | 'why'>;
  /** Which projects or which library imply the machine, if any do. */
  readonly why: string | undefined;
  /** Why the machine cannot be worked out. The target is then the host's, without its run-time library. */
  readonly doubt: string | undefined;
  /** The built-in target only stands in for the project's. */
  readonly caveat?: string;
  /** The targets that it may well be instead. */
  readonly rivals: readonly Target[];
}

interface Machine {
  readonly target: Target;
  readonly isStandIn: boolean;
  /** Undefined for the host. */
  readonly why?: string;
}

/** A project that has a Target is seldom for the host, whose wide addresses fit none of its registers. */
const COMMONEST_BOARD = 'arm-eabi';

const ADVICE = "a .atp file from the project's own compiler gives its exact figures";

/** They tell the machine of a project that leaves its target to the command line. */
const TELLING_SWITCHES: readonly (readonly [RegExp, string])[] = [
  [/^-mmcu=(at|avr)/, 'avr-elf'], [/^-mcpu=cortex-m/, 'arm-eabi'], [/^-march=rv32/, 'riscv32-elf'],
  [/^-m32$/, 'x86-linux'],
];

export class TargetChooser {
  private readonly host: Machine = { target: hostTarget(process.platform, process.arch), isStandIn: false };
  private readonly machines = new Map<Compilation, Known<Machine>>();
  private readonly runTimes = new Map<Compilation, Map<Target, Found>>();

  constructor(private readonly files: ConfigurationFiles, private readonly search: RunTimeSearch) {}

  choose(compilations: readonly Compilation[], given: Given): TargetChoice {
    const votes = voters(compilations, given.folder, (each) => this.machineOf(each) !== this.host);
    const machine: Known<Machine> = given.target
      ? { target: given.target, isStandIn: false }
      : this.agreedMachine(votes, given);
    if (machine instanceof Unknown) {
      const why = 'the target is not known';
      // The host's Duration serves with the rest of its figures, under the warning. Its priorities would mislead.
      const target = withRunTime(this.host.target, { ...unknownRunTime(why), duration: this.host.target.duration }, {});
      const likely = (given.neighbour ? [given.neighbour] : votes).map((each) => this.machineOf(each));
      const named = [...new Set(likely.filter(isKnown).map((each) => each.target))];
      const rivals = named.length > 0 ? named : builtInTargets().filter(({ name }) => name === COMMONEST_BOARD);
      return { target, runTime: { name: undefined, why }, why: undefined, doubt: machine.reason, rivals };
    }
    const { target, isStandIn } = machine;
    // What a user's own profile says of the run-time library is the last word. A .atp file says nothing of it.
    const isOwn = target !== builtInTarget(target.name);
    const isFinal = !target.gnat || (isOwn && target.gnat.runTime !== undefined && !given.runTime);
    const keepsDuration = isOwn && !(target.duration instanceof Unknown)
      && keyOf(target.duration) !== keyOf(DURATION_OF_64_BITS);
    const fitting = votes.filter((each) => {
      const own = this.machineOf(each);
      return isOwn || own === this.host || (isKnown(own) && own.target === target && own.isStandIn === isStandIn);
    });
    let found: Found[];
    if (given.runTime) found = [this.search.find(given.runTime, target, isStandIn)];
    else if (fitting.length > 0) found = this.runTimesOf(fitting, target, given.folder);
    else found = [this.search.find({ written: undefined, base: given.folder }, target, isStandIn)];
    const changes = compilations.length > 0 ? commonChanges(fitting.length > 0 ? fitting : votes) : {};
    const all = { ...changes, ...changesBy(given.pragmas ? [given.pragmas] : []) };
    const runTime = isFinal
      ? runTimeOf(target)
      : { ...commonTo(found), ...keepsDuration && { duration: target.duration } };
    return {
      target: withRunTime(target, runTime, all),
      runTime: isFinal ? { name: undefined, why: `that of ${target.name}` } : summaryOf(found),
      why: machine.why,
      doubt: undefined,
      caveat: isStandIn ? `${machine.why ?? ''}, for which ${target.name} stands in; ${ADVICE}` : undefined,
      rivals: [],
    };
  }

  private agreedMachine(votes: readonly Compilation[], { runTime, neighbour }: Given): Known<Machine> {
    const board = runTime && machineOfRunTime(nameOf(runTime) ?? '');
    const ofBoard = board === undefined ? undefined : builtInTarget(board);
    if (ofBoard) return { target: ofBoard, isStandIn: false, why: 'the machine of that run-time library' };
    const near = neighbour?.build.main.file;
    if (near !== undefined) return new Unknown(`no project names some sources near ${near}, which has a Target`);
    const machines = new Map<Target, [Machine, Compilation]>();
    for (const vote of votes) {
      const machine = this.machineOf(vote);
      if (machine instanceof Unknown) return machine;
      if (machines.get(machine.target)?.[0].why === undefined) machines.set(machine.target, [machine, vote]);
    }
    if (machines.size <= 1) return [...machines.values()][0]?.[0] ?? this.host;
    const sides = [...machines.values()]
      .map(([{ target }, { build }]) => `${target.name} (${basename(build.main.file)})`);
    return new Unknown(`projects with sources in common differ on the target: ${sides.sort().join(', ')}`);
  }

  private machineOf(compilation: Compilation): Known<Machine> {
    return remember(this.machines, compilation, () => {
      const { toolchain, targetFile, switches, build: { main: { file } } } = compilation;
      const written = toolchain?.target ?? compilation.target;
      if (targetFile !== undefined) return this.describedBy(targetFile, file);
      if (written instanceof Unknown) return new Unknown(`${file}: its Target is unknown, because ${written.reason}`);
      const request = requestOf(compilation);
      const runTime = nameOf(request);
      const isNarrow = switches.some((each) => /^-(m32|march=rv32.*|mabi=ilp32.*)$/.test(each));
      const [telling, ofSwitch] = TELLING_SWITCHES.flatMap(([pattern, machine]) =>
        switches.filter((each) => pattern.test(each)).map((each) => [each, machine]))[0] ?? [];
      const name = written ?? machineOfRunTime(runTime ?? '') ?? ofSwitch;
      if (name === undefined) return this.host;
      const wordSize = name.startsWith('riscv64') ? this.search.wordSizeOf(request) : undefined;
      const match = matchTarget(name, runTime, isNarrow ? 32 : wordSize);
      const target = match && builtInTarget(match.name);
      if (!target) return new Unknown(`${file}: no built-in target matches "${name}"`);
      const stated = [written && `Target "${written}"`, runTime && `Runtime "${runTime}"`]
        .filter(Boolean).join(' and ');
      const why = toolchain
        ? `its crate depends on ${toolchain.crate}`
        : `${basename(file)} has ${stated || (telling ?? '')}`;
      return { target, isStandIn: match.isStandIn, why };
    });
  }

  private describedBy(targetFile: string, project: string): Known<Machine> {
    try {
      const target = this.files.profile(targetFile);
      if (target) return { target, isStandIn: false, why: `${basename(project)} has -gnateT=${basename(targetFile)}` };
      return new Unknown(`${project}: -gnateT names ${targetFile}, which is not there`);
    } catch (error) {
      if (error instanceof ConfigurationError) return new Unknown(error.message);
      throw error;
    }
  }

  private runTimesOf(compilations: readonly Compilation[], target: Target, folder: string): Found[] {
    return voters(compilations, folder, ({ runTime }) => runTime !== undefined).map((each) =>
      remember(remember(this.runTimes, each, () => new Map<Target, Found>()), target, () => {
        const machine = this.machineOf(each);
        return this.search.find(requestOf(each), target, !(machine instanceof Unknown) && machine.isStandIn);
      }));
  }
}

/** Undefined if none states an edition; unknown if they differ. */
export function agreedEdition(
  compilations: readonly Compilation[], folder: string,
): Known<Stated<Edition>> | undefined {
  const editions = voters(compilations, folder, ({ edition }) => edition !== undefined).map(({ edition }) => edition);
  const values = new Set(editions.map((edition) => edition?.value ?? 'none'));
  return values.size > 1 ? new Unknown(`the projects differ: ${[...values].sort().join(', ')}`) : editions[0];
}

function requestOf({ runTime, build }: Compilation): Request {
  return { written: runTime?.value, base: dirname(runTime?.file ?? build.main.file), build };
}

function summaryOf(found: readonly Found[]): TargetChoice['runTime'] {
  const names = [...new Set(found.flatMap(({ name }) => name ?? []))].sort();
  return { name: names.join(', ') || undefined, why: agreed(found.map(({ why }) => why)) ?? 'what these agree on' };
}

/** What switches and configuration pragmas change of a machine's facts. */
function commonChanges(compilations: readonly Compilation[]): Partial<GnatFacts> {
  const last = (pattern: RegExp): string | undefined =>
    agreed(compilations.map(({ switches }) => switches.findLast((each) => pattern.test(each))));
  const [enums, order] = [last(/^-f(no-)?short-enums$/), last(/^-m(big|little)-endian$/)];
  return {
    ...enums !== undefined && { shortEnums: enums === '-fshort-enums' },
    ...order !== undefined && { bigEndian: order === '-mbig-endian' },
    ...changesBy(compilations.flatMap(({ pragmas }) => pragmas)),
  };
}

function changesBy(files: readonly Pragmas[]): Partial<GnatFacts> {
  const pragmas = new Set(files.flatMap(({ ofLayout }) => ofLayout));
  return {
    ...pragmas.size > 0 && { configurationPragmas: [...pragmas] },
    ...files.some(({ extendsSystem }) => extendsSystem) && { extendsSystem: true },
  };
}
