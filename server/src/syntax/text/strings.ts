/** Two facts about strings in V8 that bear on speed and memory here. */

/** The one copy that string literals share, which a `switch` tells apart by identity and not by its characters. */
export function interned(text: string): string {
  return Object.keys({ [text]: true })[0] ?? text;
}

/** Like `slice`, whose result would keep the whole text alive, and so every version of an edited file. */
export function copyOut(text: string, start: number, end: number): string {
  const part = text.slice(start, end);
  return part.length < SHORTEST_SHARED ? part : ` ${part}`.slice(1);
}

const SHORTEST_SHARED = 13;
