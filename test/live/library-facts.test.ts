/** Each postcondition of our predefined units is put on a call of GNAT's own subprogram, and run on awkward values. */
import assert from 'node:assert/strict';
import { PREDEFINED_UNITS, predefinedUnit } from '../../server/src/semantics/predefined/units';
import { loadParser, parse } from '../../server/src/syntax/parser';
import { builtInTarget } from '../../server/src/target/built-in';
import { run } from '../support/gnat';

const TEXTS = [
  '""', '"a"', '" "', '" a=b= "', '"12"', '"=b"', "(7 .. 2 => ' ')", "(-3 .. -9 => ' ')",
  "(5 => '=', 6 => 'b', 7 => ' ')",
];
const wide = (values: (width: string) => Record<string, string[]>) =>
  Object.assign({}, ...['', 'wide_', 'wide_wide_'].map(values));

/** By the last name of the subtype. */
const SAMPLES: Record<string, string[]> = {
  ...wide((w) => ({
    [`${w}string`]: TEXTS,
    [`${w}character`]: ["'x'"],
    [`${w}character_set`]: [`Ada.Strings.${w}Maps.To_Set (" a")`, `Ada.Strings.${w}Maps.Null_Set`],
    [`${w}character_mapping`]: [`Ada.Strings.${w}Maps.Identity`],
    [`${w}character_mapping_function`]: [`Ada.${w}Characters.Handling.To_Lower'Access`],
    [`unbounded_${w}string`]: ['""', '"abcdef"'].map((text) => `To_Unbounded_${w}String (${text})`),
  })),
  ...Object.fromEntries(['utf_string', 'utf_8_string', 'utf_16_wide_string'].map((name) => [name, TEXTS])),
  ...Object.fromEntries(['char', 'wchar', 'char16', 'char32'].map((name) =>
    [`${name}_array`, ['To_C ("ab")', "(3 .. 5 => 'a')", "(3 .. 2 => 'a')"]])),
  natural: ['0', '1', '6'], positive: ['1', '2', '5', '7'], boolean: ['False', 'True'], iso_646: ["' '"],
  size_t: ['1', '9'], chars_ptr: ['New_String ("")', 'New_String ("abc")'],
  direction: ['Ada.Strings.Forward', 'Ada.Strings.Backward'], membership: ['Ada.Strings.Inside', 'Ada.Strings.Outside'],
  trim_end: ['Left', 'Right', 'Both'].map((side) => `Ada.Strings.${side}`), encoding_scheme: ['UTF_8', 'UTF_16BE'],
  time: ['Ada.Calendar.Clock'], time_offset: ['0'], duration: ['0.0', '-3.5', '86_399.0'],
  exception_id: ["Constraint_Error'Identity"], exception_occurrence: ['Occurrence'], file_type: ['Input'],
  stream_element_array: ['(1 .. 0 => 0)', '(4 .. 1 => 0)', '(3 .. 4 => 0)', '(-2 .. 900 => 0)'],
  stream_element_offset: ['0'], positive_count: ['1', '4'],
};

/** A procedure that tries a subprogram on each combination of samples, and prints it if its postcondition fails. */
function trial(unit: string, text: string, node, index: number): string {
  const words = ({ start, end }) => text.slice(start, end);
  const formals = node.parameters.flatMap(({ names, mode, subtype }) => names.map(({ text: name }) => {
    const type = words(subtype);
    const samples = SAMPLES[type.toLowerCase().replace(/.*\./, '')];
    assert.ok(samples, `no samples of ${type}`);
    const isShared = /^(?:File_Type|Exception_Occurrence)$/.test(type);
    return { name, mode, type, samples, isShared };
  }));
  const post = words(node.aspects.find(({ mark }) => mark.key === 'post').value)
    .replace(/[\w"*]+'Result/g, "Own'Result");
  const list = (each, separator = ', ') => (formals.length > 0 ? `(${formals.map(each).join(separator)})` : '');
  const profile = `Own ${list(({ name, mode, type }) => `${name} : ${mode} ${type}`, '; ')}`;
  const real = `${unit}.${node.name.text} ${list(({ name }) => `${name} => ${name}`)}`;
  const actuals = list(({ name, samples, isShared }) => (isShared ? samples[0] : `A_${name}`));
  const varied = formals.filter(({ isShared }) => !isShared);
  const title = `"${unit} ${words(node).replace(/\s+/g, ' ').replaceAll('"', '""')}"`;
  const hasFile = /_io$/.test(unit);
  return `procedure Trial_${index} is
      use ${unit};
      ${node.result
        ? `function ${profile} return ${words(node.result)} is (${real}) with Post => ${post};`
        : `procedure ${profile} with Post => ${post}; procedure ${profile} is begin ${real}; end;`}
      ${hasFile ? 'Input : File_Type;' : ''}
      Returned, Failed : Boolean := False;
    begin
      ${hasFile ? 'Open (Input, In_File, "main.adb", "shared=no");' : ''}
      ${varied.map(({ name, samples }) => `for I_${name} in 0 .. ${samples.length - 1} loop`).join(' ')}
        begin
          declare
            ${varied.map(({ name, type, samples }) => `function S_${name} return ${type} is begin case I_${name} is
              ${samples.map((sample, position) => `when ${position} => return ${sample};`).join(' ')} end case; end;
              A_${name} : ${type} := S_${name};`).join('\n')}
            ${node.result ? `Result : constant ${words(node.result)} := Own ${actuals};` : ''}
          begin
            ${node.result ? '' : `Own ${actuals};`} Returned := True;
          end;
        exception
          when Error : Ada.Assertions.Assertion_Error =>
            Failed := Failed or Index (Ada.Exceptions.Exception_Message (Error), "postcondition from main") > 0;
          when others => null;
        end;
      ${varied.map(() => 'end loop;').join(' ')}
      ${hasFile ? 'Close (Input);' : ''}
      if Failed or not Returned then
        Ada.Text_IO.Put_Line ((if Failed then "false: " else "untried: ") & ${title});
      end if;
    end;`;
}

describe('the facts of the predefined units', function () {
  this.timeout(300_000);
  before(loadParser);

  it("hold of GNAT's library", () => {
    const dialect = { target: builtInTarget('x86_64-linux'), edition: '2022' } as const;
    const stated = [...PREDEFINED_UNITS.keys()].flatMap((unit) => {
      const text = predefinedUnit(unit, dialect);
      const item = text.includes('Post =>') ? parse(unit, text).units[0].item : undefined;
      return (item && !item.formals ? item.visible : [])
        .filter(({ aspects = [] }) => aspects.some(({ mark }) => mark.key === 'post'))
        // The standard input is empty, and so is the command line.
        .filter(({ name, parameters }) => name.key !== 'get_line' || parameters[0]?.names[0].key === 'file')
        .filter(({ name }) => name.key !== 'argument')
        .map((node) => ({ unit, text, node }));
    });
    assert.ok(stated.length > 150, `only ${stated.length} facts`);
    const units = [...new Set(stated.map(({ unit }) => unit))];
    const output = run(`
      with ${units.join(', ')}, Ada.Calendar.Time_Zones, Ada.Strings.Maps, Ada.Strings.Wide_Maps,
        Ada.Strings.Wide_Wide_Maps;
      use Ada.Calendar, Ada.Streams, Ada.Strings, Ada.Strings.Fixed, Ada.Strings.UTF_Encoding, Interfaces.C;
      procedure Main is
        Occurrence : Ada.Exceptions.Exception_Occurrence;
        ${stated.map(({ unit, text, node }, index) => trial(unit, text, node, index)).join('\n')}
      begin
        begin
          raise Program_Error with "text";
        exception
          when Error : others => Ada.Exceptions.Save_Occurrence (Occurrence, Error);
        end;
        ${stated.map((_, index) => `Trial_${index};`).join(' ')}
      end Main;`, ['-gnata', '-O0']);
    assert.deepEqual(output.split('\n').filter(Boolean), []);
  });
});
