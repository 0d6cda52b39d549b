/** The commands and their flags. Each command is loaded when it is called, so that none waits for the others. */
import { existsSync } from 'node:fs';
import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { version } from '../../../package.json';
import { DEFAULT_EDITION, type Edition, EDITIONS, isEdition } from '../target/edition';
import { UNSEEN_CALLERS } from '../semantics/model';
import type { CheckOptions } from './check/check';
import type { CompareOptions } from './compare';
import type { DesignOptions } from './design';
import type { EvalOptions } from './eval';
import type { ExplainOptions } from './explain';
import type { LayoutOptions } from './layout';
import type { Formatted, SourceOptions } from './options';
import { printable } from './printable';
import type { ProjectOptions } from './project';
import { inProject } from './project-options';
import type { RangesOptions } from './ranges/ranges';
import { causeOf, complain, raiseStatus, Status, watchStreams } from './terminal';

const PATHS = 'source files, folders to search for them, or project files';
const TARGET = 'a built-in target, a JSON profile or a GNAT .atp file';
const EDITION = EDITIONS.join(', ');

const EPILOGUE = `
Examples:
  ada-numeric check src
  ada-numeric ranges src
  ada-numeric reproduce adc.adb:5
  ada-numeric explain power.ads --name Volt
  ada-numeric explain bound-dropped
  ada-numeric eval --in power.ads "Volt'Small"
  ada-numeric compare src --target x86_64-linux --target arm-linux
  ada-numeric design --range -1.0..1.0 --bits 16

Exit status: 0 clean; 1 findings, or no value; 2 bad usage, bad configuration or an unreadable path.`;

export async function runCommand(args: readonly string[]): Promise<void> {
  try {
    if (args[0] !== 'lsp') watchStreams();
    await commands().parseAsync(args[0] === 'eval' ? args.map(shieldMinus) : args, { from: 'user' });
  } catch (error) {
    // Commander has printed the cause, or the help.
    if (error instanceof CommanderError) raiseStatus(error.exitCode === 0 ? Status.clean : Status.trouble);
    else complain(causeOf(error));
  }
}

function commands(): Command {
  const program = new Command('ada-numeric')
    .description("Exact attributes, legality checks and fixed point accuracy for Ada's scalar types.")
    .version(version, '--version')
    .addHelpText('after', EPILOGUE)
    .showHelpAfterError('Add --help for the usage.')
    .configureOutput({ outputError: (text, write) => write(printable(text.replace(/^error:/, 'ada-numeric:'))) })
    .exitOverride();

  analysing(program.command('check'), 'sarif').description('report illegal and surprising scalar code')
    .argument('<PATH...>', PATHS)
    .addOption(new Option('--fail-on <SEVERITY>', 'exit with 1 on a finding this severe')
      .choices(['error', 'warning', 'information', 'hint']).default('error'))
    .addOption(baseline()).addOption(writeBaseline())
    .addOption(new Option('--errors-only', 'check legality alone, which is quicker').conflicts('writeBaseline'))
    .addOption(unseenCallers()).addOption(jobs()).addOption(noCache())
    .action(async (paths: string[], options: CheckOptions) => (await import('./check/check.js')).check(paths, options));

  analysing(program.command('ranges'), 'sarif', 'html')
    .description('give each run-time check a verdict, with ranges of values')
    .argument('<PATH...>', PATHS)
    .option('--fixes', 'also find fixes for the checks that are not safe, which is slow')
    .option('--all', 'in text, fold nothing: also list repeats, justified checks and those of extreme values')
    .addOption(new Option('--fail-on <VERDICT>', 'exit with 1 on a verdict this bad, unless justified or known')
      .choices(['fails', 'can-fail', 'unproved']))
    .addOption(baseline()).addOption(writeBaseline())
    .addOption(unseenCallers()).addOption(jobs()).addOption(noCache())
    .action(async (paths: string[], options: RangesOptions) =>
      (await import('./ranges/ranges.js')).ranges(paths, options));

  inProject(inDialect(program.command('reproduce'))).description('write a main procedure that makes a check fail')
    .argument('<FILE:LINE[:COLUMN]>', 'where the check is')
    .addOption(include()).addOption(unseenCallers())
    .action(async (place: string, options: SourceOptions) =>
    (await import('./reproduce.js')).reproduce(place, options));

  analysing(program.command('explain'))
    .description('show the attributes of the scalar declarations, or what a diagnostic code means')
    .argument('<PATH|CODE...>', `${PATHS}; or diagnostic codes`)
    .option('--name <NAME>', 'only this declaration, with how its attributes follow')
    .action(async (paths: string[], options: ExplainOptions) =>
      (await import('./explain.js')).explainFiles(paths, options));

  analysing(program.command('layout')).description('show the sizes and positions of records and arrays')
    .argument('<PATH...>', PATHS)
    .option('--name <NAME>', 'only this type or subtype')
    .action(async (paths: string[], options: LayoutOptions) =>
      (await import('./layout.js')).layOutFiles(paths, options));

  analysing(program.command('eval')).description('show the exact value of an expression')
    .argument('<EXPR>', 'an Ada expression, quoted for the shell')
    .option('--in <FILE>', "as if written at the end of this file's declarations")
    .action(async (text: string, options: EvalOptions) => (await import('./eval.js')).evalText(text.trim(), options));

  inProject(program.command('compare'))
    .description('show the declarations that differ between two targets or editions')
    .argument('<PATH...>', PATHS)
    .option('--target <NAME|FILE>', `${TARGET}; give two to compare them`, repeated(String))
    .option('--edition <YEAR>', `${EDITION}; give two to compare them`, repeated(edition))
    .addOption(include()).addOption(format('markdown'))
    .action(async (paths: string[], options: CompareOptions) =>
      (await import('./compare.js')).compareFiles(paths, options));

  inDialect(program.command('design')).description('declare the fixed point type that suits a range')
    .requiredOption('--range <L..R>', 'the bounds, as static expressions')
    .addOption(new Option('--precision <P>', 'find the smallest word for this delta').conflicts('bits'))
    .option('--bits <N>', 'find the finest delta for this word size')
    .option('--name <NAME>', 'the name of the type')
    .addOption(format())
    .action(async (options: DesignOptions) => (await import('./design.js')).designType(options));

  analysing(program.command('project'))
    .description('show the project, target, run-time, edition and sources in force, and why')
    .argument('<PATH>', 'a source, a folder or a project file')
    .action(async (path: string, options: ProjectOptions) => (await import('./project.js')).showProject(path, options));

  program.command('targets').description('list the built-in targets')
    .addOption(format())
    .action(async (options: Formatted) => (await import('./targets.js')).listTargets(options));

  program.command('lsp').description('run the language server')
    .option('--stdio', 'talk over standard input and output, as it always does')
    .addOption(new Option('--clientProcessId <PID>').hideHelp()).addOption(noCache())
    .action(async ({ cache }: { cache: boolean }) => (await import('../lsp/server.js')).startServer(cache));

  return program;
}

function inDialect(command: Command): Command {
  return command
    .option('--target <NAME|FILE>', TARGET)
    .option('--edition <YEAR>', `${EDITION} (default: ${DEFAULT_EDITION})`, edition);
}

function analysing(command: Command, ...formats: string[]): Command {
  return inProject(inDialect(command))
    .option('--also-target <NAME|FILE>', 'also check on this target; repeatable', repeated(String))
    .addOption(include())
    .addOption(format(...formats));
}

function include(): Option {
  return new Option('-I, --include <DIR>', 'more sources to resolve names in, not checked; repeatable')
    .argParser(repeated(String));
}

function baseline(): Option {
  return new Option('--baseline <FILE>', 'leave out the findings that this file records').conflicts('writeBaseline');
}

function writeBaseline(): Option {
  return new Option('--write-baseline <FILE>', 'record the present findings in this file');
}

function unseenCallers(): Option {
  return new Option('--unseen-callers <WHICH>', 'the subprograms that other code may call (default: exported)')
    .choices(UNSEEN_CALLERS);
}

function noCache(): Option {
  return new Option('--no-cache', 'neither read nor write the cache');
}

function jobs(): Option {
  return new Option('--jobs <N>', 'threads to use (default: by the work, the cores and the memory)').argParser(count);
}

function format(...more: string[]): Option {
  return new Option('--format <FORMAT>', 'what to print').choices(['text', 'json', ...more]).default('text');
}

function repeated<T>(read: (text: string) => T): (text: string, before: T[] | undefined) => T[] {
  return (text, before = []) => [...before, read(text)];
}

function edition(text: string): Edition {
  if (!isEdition(text)) throw new InvalidArgumentError(`The edition must be one of ${EDITION}.`);
  return text;
}

function count(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('It must be a whole number, 1 or more.');
  return Number(text);
}

/** `-2**7` and `-Integer'Last` are expressions, and a space in front stops them from passing for flags. */
function shieldMinus(argument: string): string {
  const isFlag = /^-(-|[hIPX]?$|P.+\.gpr$|X\w+=)/.test(argument)
    || (argument.startsWith('-I') && existsSync(argument.slice(2)));
  return argument.startsWith('-') && !isFlag ? ` ${argument}` : argument;
}
