/** What this process may use of the machine. A container can have much less than its host. */
import { readFileSync } from 'node:fs';
import { availableParallelism, totalmem } from 'node:os';

export interface Capacity {
  readonly cores: number;
  /** In bytes. */
  readonly memory: number;
}

export function capacity(): Capacity {
  return {
    cores: Math.min(availableParallelism(), coresOfContainer() || Infinity),
    memory: Math.min(totalmem(), process.constrainedMemory() || Infinity),
  };
}

/** Node 20 does not heed the quota of a control group. Not a number if there is none. */
function coresOfContainer(): number {
  try {
    const [quota, period] = readFileSync('/sys/fs/cgroup/cpu.max', 'latin1').split(' ');
    return Math.ceil(Number(quota) / Number(period));
  } catch {
    return NaN;
  }
}
