/** Reads a file of configuration pragmas, such as `gnat.adc`. */
import type { Edition } from '../target/edition';
import type { ConfigurationPragma } from '../target/switches';

export const PRAGMAS_FILE = 'gnat.adc';

export interface Pragmas {
  readonly file: string;
  readonly all: readonly ConfigurationPragma[];
  readonly edition: Edition | undefined;
  /** Those that change layouts, as `GnatFacts.configurationPragmas` has them. */
  readonly ofLayout: readonly string[];
  readonly extendsSystem: boolean;
}

const EDITIONS: ReadonlyMap<string | undefined, Edition> = new Map([
  ['83', '83'], ['95', '95'], ['05', '2005'], ['2005', '2005'], ['12', '2012'], ['2012', '2012'],
  ['22', '2022'], ['2020', '2022'], ['2022', '2022'],
]);

const OF_LAYOUT = /^(default_scalar_storage_order|implicit_packing|optimize_alignment|no_component_reordering)\b/;

/** By the digits in `-gnat05`, `pragma Ada_05` or Alire's `Ada05`. */
export function editionNamed(digits: string | undefined): Edition | undefined {
  return EDITIONS.get(digits);
}

/** Extensions come with the latest edition. */
export function editionOfSwitch(written: string): Edition | undefined {
  return written.startsWith('-gnatX') ? '2022' : editionNamed(/^-gnat(\d+)$/.exec(written)?.[1]);
}

export function readPragmas(file: string, text: string): Pragmas {
  const code = text.replace(/--.*|"[^"\r\n]*"/g, ' ').toLowerCase();
  const all = [...code.matchAll(/\bpragma\s+(\w+)\s*(?:\(([^;]*)\)\s*)?;/g)]
    .map(([, name = '', actuals]: (string | undefined)[]) =>
      ({ name, arguments: actuals?.split(',').map(actualOf) ?? [] }));
  const pragmas = all.map((each) =>
    [each.name, ...each.arguments.map(({ value }) => value.replace(/^system\./, ''))].join(' '));
  return {
    file,
    all,
    edition: pragmas.map(editionOfPragma).findLast(Boolean),
    ofLayout: pragmas.filter((pragma) => OF_LAYOUT.test(pragma)),
    extendsSystem: pragmas.some((pragma) => pragma.startsWith('extend_system ')),
  };
}

function actualOf(text: string): ConfigurationPragma['arguments'][number] {
  const [value = '', formal] = text.split('=>').map((part) => part.trim()).reverse();
  return { formal, value };
}

function editionOfPragma(pragma: string): Edition | undefined {
  return /^extensions_allowed (?!off)/.test(pragma) ? '2022' : editionNamed(/^ada_(\d+)$/.exec(pragma)?.[1]);
}
