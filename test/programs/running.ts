/** Has GNAT's code make long random sequences of calls, from a driver that the analysis does not see. */
import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { Folder } from '../workspace/folder';
import { type Line, SUBTYPES } from './random-bodies';
import type { Program } from './random-programs';

/** Each starts from the initial state. */
const SEQUENCES = 24;
const CALLS = 250;

export interface Observed {
  /** The least and the greatest value that it assigned. */
  values?: [bigint, bigint];
  /** The messages of the exceptions that it raised. */
  failures: Set<string>;
}

const WATCH = {
  'watch.ads': `package Watch is
    procedure Reach (L : Positive); procedure Seen (L : Positive; V : Integer); procedure Start; procedure Report;
    function Below (Count : Positive) return Natural; function Any (Low, High : Integer) return Integer;
    Depth : Natural := 0;
  end Watch;`,
  'watch.adb': `with Ada.Command_Line, Ada.Containers.Indefinite_Ordered_Sets, Ada.Exceptions, Ada.Text_IO;
  with GNAT.Exception_Actions; use Ada.Exceptions, Ada.Text_IO;
  package body Watch is
    package Sets is new Ada.Containers.Indefinite_Ordered_Sets (String); Messages : Sets.Set;
    Reached, Done : array (1 .. 99_999) of Boolean := (others => False); Least, Most : array (Done'Range) of Integer;
    type Word is mod 2**64; Seed : Word := Word'Value (Ada.Command_Line.Argument (1));
    procedure Reach (L : Positive) is begin Reached (L) := True; end;
    procedure Seen (L : Positive; V : Integer) is begin
      if not Done (L) or else V < Least (L) then Least (L) := V; end if;
      if not Done (L) or else V > Most (L) then Most (L) := V; end if; Done (L) := True; end;
    procedure Log (E : Exception_Occurrence) is begin
      if Exception_Name (E) = "CONSTRAINT_ERROR" then Messages.Include (Exception_Message (E)); end if; end;
    procedure Start is begin GNAT.Exception_Actions.Register_Global_Action (Log'Access); end;
    function Below (Count : Positive) return Natural is begin
      Seed := Seed * 6364136223846793005 + 1442695040888963407; return Natural (Seed / 2**33) mod Count; end;
    function Any (Low, High : Integer) return Integer is (case Below (8) is when 0 => Low, when 1 => High,
      when others => (if High > 1000 then Below (41) - 15 else Low + Below (High - Low + 1)));
    procedure Report is begin
      for Each of Messages loop Put_Line ("! " & Each); end loop;
      for L in Reached'Range loop if Reached (L) then
        Put_Line (L'Image & (if Done (L) then " " & Least (L)'Image & " " & Most (L)'Image else "")); end if; end loop;
    end;
  end Watch;`,
};

/** By `file:line`, for each line that was reached. */
export function runPrograms(programs: readonly Program[]): Map<string, Observed> {
  const places: string[] = [''];
  const instrumented = (file: string) => ({ text, isStatement, target }: Line, index: number): string => {
    if (!isStatement) return text;
    const number = places.push(`${file}:${index + 1}`) - 1;
    return `Watch.Reach (${number}); ${text}${target ? ` Watch.Seen (${number}, ${target});` : ''}`;
  };
  const files = programs.flatMap((each) => [...each.files]).map(([file, lines]) =>
    [file, (file.endsWith('adb') ? 'with Watch; ' : '') + lines.map(instrumented(file)).join('\n')]);
  const { root } = new Folder({ ...Object.fromEntries(files), ...WATCH, ...driverOf(programs) });
  const options = { cwd: root, encoding: 'utf8', maxBuffer: 2 ** 30 } as const;
  execFileSync('gnatmake', ['-q', '-gnat2022', '-gnatws', '-O0', 'main.adb'], options);
  const observed = new Map<string, Observed>();
  const at = (place: string): Observed =>
    observed.get(place) ?? observed.set(place, { failures: new Set() }).get(place)!;
  for (let seed = 1; seed <= SEQUENCES; seed++) {
    for (const row of execFileSync('./main', [`${seed}`], options).trim().split('\n')) {
      const [first = '', ...rest] = row.trim().split(/ +/);
      if (first === '!') {
        at(/^[^:]+:\d+/.exec(rest[0]!)?.[0] ?? '').failures.add(rest.join(' '));
        continue;
      }
      const line = at(places[Number(first)]!);
      const ends = [...rest.map(BigInt), ...line.values ?? []].sort((a, b) => Number(a - b));
      if (ends.length > 0) line.values = [ends[0]!, ends.at(-1)!];
    }
  }
  rmSync(root, { recursive: true });
  return observed;
}

/** A call-back makes another random call, and so comes back into the packages. */
function driverOf(programs: readonly Program[]): Record<string, string> {
  const steps = programs.map(({ name, entries, variables, privateTypes, leaks }) => {
    const objectOf = (type: string) => `${name}_Objects${privateTypes.indexOf(type)}`;
    const calls = entries.map(({ name: callee, parameters, result }) => {
      const scalars = parameters.filter(({ type }) => SUBTYPES[type]).map(({ name: each, type }) => {
        const mark = type === 'Integer' ? type : `${name}.${type}`;
        return `${each} : ${mark} := Watch.Any (${mark}'First, ${each === 'Depth' ? 3 : `${mark}'Last`});`;
      });
      const actuals = parameters.map(({ name: each, type }) =>
        (SUBTYPES[type] ? each : type === 'Action' ? `${name}_Back'Access` : `${objectOf(type)} (Watch.Below (2))`));
      const call = `${callee}${actuals.length > 0 ? ` (${actuals.join(', ')})` : ''}`;
      return `declare ${scalars.join(' ')} begin ${result ? 'Sink := ' : ''}${call}; end;`;
    });
    const any = "Watch.Any (Integer'First, Integer'Last)";
    const all = [
      ...calls, ...variables.map((each) => `${each} := ${any};`), ...leaks.map((each) => `${each}.all (${any});`),
    ];
    return `${privateTypes.map((type) => `${objectOf(type)} : array (0 .. 1) of ${type};`).join(' ')}
      procedure ${name}_Back;
      procedure ${name}_Step is begin case Watch.Below (${all.length}) is
        ${all.map((each, index) => `when ${index} => ${each}`).join('\n')} when others => null; end case; end;
      procedure ${name}_Back is begin
        if Watch.Depth < 4 then Watch.Depth := Watch.Depth + 1; ${name}_Step; end if; end;`;
  });
  const loops = programs.map(({ name }) => `for Call in 1 .. ${CALLS} loop begin
    Watch.Depth := 0; ${name}_Step; exception when others => null; end; end loop;`);
  return {
    'driver.ads': 'package Driver is procedure Run; end Driver;',
    'driver.adb': `with Watch, ${programs.flatMap(({ name, units }) => [name, ...units]).join(', ')};
      package body Driver is Sink : Integer; ${steps.join('\n')}
      procedure Run is begin ${loops.join('\n')} end Run; end Driver;`,
    'main.adb': 'with Driver, Watch; procedure Main is begin Watch.Start; Driver.Run; Watch.Report; end Main;',
  };
}
