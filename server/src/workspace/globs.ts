/**
 * Glob patterns: `*`, `**`, `?`, `[a-z]`, `{a,b}` and the groups of the shell, such as `+(a|b)`. A regular expression
 * would try every way to share a name among the stars. This follows all of them at once, as a set of positions.
 */

/** From the positions where a part of a pattern can start to those where it can end. */
type Step = (text: string, starts: readonly number[]) => readonly number[];

const POSIX_CLASSES: Readonly<Record<string, string>> = {
  alnum: 'a-zA-Z0-9', alpha: 'a-zA-Z', digit: '0-9', lower: 'a-z', upper: 'A-Z', space: '\\s', xdigit: '0-9a-fA-F',
};

/** `**` is special only as a whole name. */
const GLOBSTAR = /(?<![^/{,(|])\*\*(?:\/|(?![^},)|]))|(?<!\*)\/\*\*(?![^},)|])/;
const CLASS = /\[[!^]?\]?(?:\[:\w+:\]|\[(?!:\w+:\])|[^[\]])*\]|\{\w\.\.\w\}/;
const TOKEN = new RegExp(`${GLOBSTAR.source}|${CLASS.source}|[@?*+!]?\\(|.`, 'gs');

/** @returns The test of a name, or of a path with `/` between its names. */
export function globMatcher(patterns: readonly string[]): (text: string) => boolean {
  const step = anyOf(patterns.map((pattern) => sequenceIn((pattern.match(TOKEN) ?? []).reverse(), [])));
  return (text) => patterns.includes(text) || step(text, [0]).includes(text.length);
}

/** @param tokens The next is last. Those that it reads are taken away. */
function sequenceIn(tokens: string[], ends: readonly string[]): Step {
  const steps: Step[] = [];
  for (let token = tokens.at(-1); token !== undefined && !ends.includes(token); token = tokens.at(-1)) {
    tokens.pop();
    steps.push(stepOf(token, tokens));
  }
  return (text, starts) => steps.reduce((positions, step) => step(text, positions), starts);
}

function stepOf(token: string, rest: string[]): Step {
  const name = repeated(character((each) => each !== '/'));
  const anything = repeated(character(() => true));
  const slash = character((each) => each === '/');
  if (token === '*') return name;
  if (token === '**') return anything;
  if (token === '**/') return optional((text, starts) => slash(text, anything(text, starts)));
  if (token === '/**') return optional((text, starts) => anything(text, slash(text, starts)));
  if (token === '?') return character((each) => each !== '/');
  if (token === '{' && rest.includes('}')) return alternativesIn(rest, ',', '}');
  if (token.endsWith('(') && rest.includes(')')) return group(token, alternativesIn(rest, '|', ')'), name);
  if (/^\[.+\]$|^\{.+\}$/s.test(token)) return character(classOf(token));
  return (text, starts) => starts.filter((at) => text.startsWith(token, at)).map((at) => at + token.length);
}

function alternativesIn(tokens: string[], separator: string, end: string): Step {
  const steps: Step[] = [];
  do steps.push(sequenceIn(tokens, [separator, end]));
  while (tokens.pop() === separator);
  return anyOf(steps);
}

function group(opening: string, inner: Step, name: Step): Step {
  switch (opening) {
    case '?(': return optional(inner);
    case '*(': return repeated(inner);
    case '+(': return (text, starts) => repeated(inner)(text, inner(text, starts));
    case '!(': return (text, starts) => distinct(starts.flatMap((start) => {
      const excluded = inner(text, [start]);
      return name(text, [start]).filter((end) => !excluded.includes(end));
    }));
    default: return inner;
  }
}

/** `[a-z]`, or `{a..z}`. One that is ill-formed, such as `[z-a]`, has no members. */
function classOf(token: string): (character: string) => boolean {
  const members = token.slice(1, -1).replace(/^!/, '^').replace(/^(\w)\.\.(\w)$/, '$1-$2')
    .replace(/\[:(\w+):\]|[\\\]]/g, (text, name?: string) => POSIX_CLASSES[name ?? ''] ?? `\\${text}`);
  try {
    const pattern = new RegExp(`[${members}]`);
    return (each) => each !== '/' && pattern.test(each);
  } catch {
    return () => false;
  }
}

function character(isWanted: (character: string) => boolean): Step {
  return (text, starts) => starts.filter((at) => at < text.length && isWanted(text.charAt(at))).map((at) => at + 1);
}

function anyOf(steps: readonly Step[]): Step {
  return (text, starts) => distinct(steps.flatMap((step) => step(text, starts)));
}

function optional(step: Step): Step {
  return anyOf([(_, starts) => starts, step]);
}

function repeated(step: Step): Step {
  return (text, starts) => {
    const reached = new Set(starts);
    for (let last = starts; last.length > 0;) {
      last = step(text, last).filter((at) => !reached.has(at));
      for (const at of last) reached.add(at);
    }
    return [...reached];
  };
}

function distinct(positions: readonly number[]): number[] {
  return [...new Set(positions)];
}
