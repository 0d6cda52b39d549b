/** The few SVG elements that the pictures need. */
import { Rational } from '../../exact/rational';

/** An image cannot see the editor's theme, so each colour is a middle tone that shows on both white and black. */
export const COLOURS = {
  ink: '#828282',
  values: '#2f86de',
  declared: '#c27a0a',
  sign: '#dc5a5a',
  fraction: '#1f9a6c',
} as const;

type Attributes = Readonly<Record<string, string | number>>;

const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

function escaped(text: string): string {
  return text.replace(/[&<>"]/g, (character) => ENTITIES[character] ?? character);
}

export function element(name: string, attributes: Attributes, ...children: string[]): string {
  const written = Object.entries(attributes).map(([key, value]) => ` ${key}="${escaped(String(value))}"`).join('');
  return children.length === 0 ? `<${name}${written}/>` : `<${name}${written}>${children.join('')}</${name}>`;
}

export function svg(width: number, height: number, children: readonly string[]): string {
  const style = { 'font-family': 'system-ui,sans-serif', 'font-size': 11, fill: COLOURS.ink };
  const size = { width, height, viewBox: `0 0 ${width} ${height}` };
  return element('svg', { xmlns: 'http://www.w3.org/2000/svg', ...size, ...style }, ...children);
}

export function path(d: string, stroke: string, width = 1): string {
  return element('path', { d, stroke, 'stroke-width': width, fill: 'none' });
}

/** A run of words in one colour. */
export interface Phrase {
  readonly text: string;
  readonly colour?: string;
}

const GAP = 10;

export function label(x: number, y: number, anchor: 'start' | 'middle' | 'end', ...phrases: Phrase[]): string {
  const spans = phrases.map(({ text, colour = COLOURS.ink }, index) =>
    element('tspan', { fill: colour, dx: index === 0 ? 0 : GAP }, escaped(text)));
  return element('text', { x, y, 'text-anchor': anchor }, ...spans);
}

/** An estimate that errs on the wide side. */
export function widthOf(...phrases: Phrase[]): number {
  return phrases.reduce((width, { text }) => width + 6 * text.length + GAP, -GAP);
}

/** The pixel that lies a fraction of the way along a length. */
export function pixels(fraction: Rational, length: number): number {
  return Number(fraction.times(Rational.of(length)).round());
}
