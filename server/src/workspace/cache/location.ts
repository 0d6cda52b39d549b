/** Where the cache is, by the user's choice or the system's convention. */
import { homedir } from 'node:os';
import { isAbsolute, join, resolve } from 'node:path';

/** A digest of the bundle, which the build fills in. */
declare const BUILD_ID: string | undefined;

export interface CacheLocation {
  readonly folder: string;
  /** Tells this build of the program from any other, whose entries are of no use to it. */
  readonly build: string;
  readonly maxBytes: number;
}

const DEFAULT_MEGABYTES = 256;

/** Undefined if there is no folder for it, or if the program runs from its sources and so has no digest. */
export function cacheLocation(): CacheLocation | undefined {
  const { ADA_NUMERIC_CACHE: named, ADA_NUMERIC_CACHE_MB: limit } = process.env;
  const folder = named ? resolve(named) : usualFolder();
  if (folder === undefined || typeof BUILD_ID !== 'string') return undefined;
  const megabytes = Number(limit) > 0 ? Number(limit) : DEFAULT_MEGABYTES;
  return { folder, build: BUILD_ID, maxBytes: megabytes * 2 ** 20 };
}

export function usualFolder(platform = process.platform, env = process.env, home = homeFolder()): string | undefined {
  const [variable, ...fallback] = platform === 'win32' ? [env.LOCALAPPDATA, 'AppData', 'Local']
    : platform === 'darwin' ? [env.XDG_CACHE_HOME, 'Library', 'Caches']
      : [env.XDG_CACHE_HOME, '.cache'];
  const base = [variable ?? '', join(home, ...fallback)].find((each) => isAbsolute(each));
  return base && join(base, 'ada-numeric');
}

/** In a container, a user can have none. */
function homeFolder(): string {
  try {
    return homedir();
  } catch {
    return '';
  }
}
