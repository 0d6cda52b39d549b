/** What GNAT's run-time libraries decide. The tables follow AdaCore's bb-runtimes; docs/targets.md names the files. */
import { Rational } from '../exact/rational';
import { type Known, Unknown } from '../exact/unknown';
import type { DurationFacts, FloatFormat, GnatFacts, RunTimeFacts, Target } from './target';

export interface RunTime {
  readonly facts: RunTimeFacts | undefined;
  readonly duration: Known<DurationFacts>;
  /** What it says of every floating point type. */
  readonly floats?: Partial<Pick<FloatFormat, 'denorm' | 'signedZeros' | 'rounds' | 'overflows'>>;
  /** As `GnatFacts` has it. */
  readonly hasOwnAddress?: boolean;
}

const MICROSECOND = Rational.of(10).pow(-6);
const NO_TICK = Rational.of(0);

export const DURATION_OF_64_BITS = durationOf(64, Rational.of(10).pow(-9));

/** Every library without tasking has these. */
const LIGHT = board(NO_TICK, 30, 31, 15);

/** By the end of a library's name: its machine, and what its profiles with tasking have. The first match counts. */
const BOARDS: readonly (readonly [RegExp, string, RunTimeFacts?])[] = [
  [/^(stm32f0|microbit|microsemi-m1|rp2040|rpi-pico)/, 'arm-eabi', board(MICROSECOND, 254, 255, 127)],
  [/^nrf52/, 'arm-eabi', board(MICROSECOND, 248, 255, 120)],
  [/^stm32l5/, 'arm-eabi'],
  [/^(stm32f[47]|feather_stm32f405|nucleo_f401re|openmv2|sam[4gv])/, 'arm-eabi', board(MICROSECOND, 240, 255, 120)],
  [/^(zynq7000|zynqmpr5)/, 'arm-eabi', board(MICROSECOND, 240, 255, 120)],
  [/^(rpi2|tms570)/, 'arm-eabi', { ...board(MICROSECOND, 240, 255, 120), anyPriority: [0, 242] }],
  [/^(cortex-m|stm32|lm3s|smartfusion2|am64xr5)/, 'arm-eabi'],
  [/^zynqmp$/, 'aarch64-elf', board(MICROSECOND, 240, 255, 120)],
  [/^rpi3/, 'aarch64-elf', { ...board(MICROSECOND, 240, 255, 120), anyPriority: [0, 242] }],
  [/^polarfiresoc/, 'riscv64-elf', board(NO_TICK, 248, 255, 124)],
  [/^(rv64|spike|unleashed)/, 'riscv64-elf'],
  [/^miv_rv32imaf/, 'riscv32-elf', board(NO_TICK, 254, 255, 127)],
  [/^(rv32|hifive1)/, 'riscv32-elf'],
];

const NAME = /^(light[-_]tasking|embedded|ravenscar[-_](?:sfp|full)|light|zfp)[-_](.+)$/;

/** The built-in target that a library of this name is for. */
export function machineOfRunTime(name: string): string | undefined {
  return rowOf(name)?.[1];
}

/** Undefined unless the table has the library, for that machine. */
export function commonRunTime(name: string, machine: string): RunTime | undefined {
  const [, own, withTasking] = rowOf(name) ?? [];
  const facts = /^(light|zfp)$/.test(NAME.exec(name.toLowerCase())?.[1] ?? '') ? LIGHT : withTasking;
  return own === machine && facts ? { facts, duration: DURATION_OF_64_BITS } : undefined;
}

export function unknownRunTime(reason: string): RunTime {
  return { facts: undefined, duration: new Unknown(`the run-time library decides Duration, and ${reason}`) };
}

export function runTimeOf({ gnat, duration }: Target): RunTime {
  return { facts: gnat?.runTime, duration };
}

/** What several libraries agree on. */
export function commonTo(runTimes: readonly RunTime[]): RunTime {
  const agreed = <Key extends keyof RunTime>(key: Key): RunTime[Key] | undefined =>
    (new Set(runTimes.map((each) => keyOf(each[key]))).size === 1 ? runTimes[0]?.[key] : undefined);
  const duration = agreed('duration') ?? unknownRunTime('the projects differ on it').duration;
  const [first] = runTimes;
  const hasOwnAddress = runTimes.some((each) => each.hasOwnAddress);
  const isSame = new Set(runTimes.map(({ facts }) => keyOf({ ...facts, names: undefined }))).size === 1;
  return { facts: isSame ? first?.facts : undefined, duration, floats: agreed('floats'), hasOwnAddress };
}

export function durationOf(size: number, small: Rational): DurationFacts {
  const limit = Rational.powerOfTwo(size - 1).times(small);
  return { delta: small, small, first: limit.negated(), last: limit.minus(small) };
}

const variants = new WeakMap<Target, Map<string, Target>>();

/** A machine with a run-time library and what switches change. Equal facts give one object, to key caches on. */
export function withRunTime(
  machine: Target, { facts, duration, floats, hasOwnAddress }: RunTime, changes: Partial<GnatFacts>,
): Target {
  if (!machine.gnat) return machine;
  const keyOfTarget = (target: Target): string => keyOf([target.gnat, target.duration, target.floats]);
  const known = variants.get(machine) ?? new Map([[keyOfTarget(machine), machine]]);
  const variant = {
    ...machine,
    duration,
    floats: machine.floats.map((format) => ({ ...format, ...floats })),
    gnat: { ...machine.gnat, ...changes, runTime: facts, ...hasOwnAddress && { hasOwnAddress } },
  };
  const target = known.get(keyOfTarget(variant)) ?? variant;
  variants.set(machine, known.set(keyOfTarget(variant), target));
  return target;
}

function rowOf(name: string): (typeof BOARDS)[number] | undefined {
  const suffix = NAME.exec(name.toLowerCase())?.[2] ?? '';
  return BOARDS.find(([pattern]) => pattern.test(suffix));
}

function board(
  tick: Rational, maxPriority: number, maxInterruptPriority: number, defaultPriority: number,
): RunTimeFacts {
  return { tick, maxPriority, maxInterruptPriority, defaultPriority, isBareBoard: true };
}

/** The same for equal facts. */
export function keyOf(value: unknown): string {
  return JSON.stringify([value], (_, each: unknown) => (each instanceof Rational ? each.toString() : each));
}
