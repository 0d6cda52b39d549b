/**
 * The predefined units other than `Standard`, as Ada text derived from the target and edition. A package declares all
 * of its operators. `pragma Other_Names` lists whatever else it makes visible, and leaves open the overloads of a name
 * that is declared after it. A `Post` aspect is a fact of the manual, and a `Global` aspect tells what a call changes.
 */
import type { Dialect } from '../../target/target';
import { CHARACTER_HANDLING } from './character-handling';
import { ascii, latin1 } from './characters';
import { CONTAINERS } from './containers';
import { DIMENSIONS } from './dimensions';
import { ENVIRONMENT } from './environment';
import { FILES } from './files';
import { GNAT } from './gnat';
import { interfaces, interfacesC, interfacesCExtensions, interfacesCStrings } from './interfaces';
import { LANGUAGE_SUPPORT } from './language-support';
import { genericElementaryFunctions, NUMERIC_INSTANCES, numerics } from './numerics';
import { RANDOM } from './random';
import { STRINGS } from './strings';
import { storageElements, system } from './system';
import { expanded, otherNames, type Units, unitsForEach } from './text';
import { TEXT_IO } from './text-io';
import { calendar, calendarArithmetic, calendarFormatting, realTime, timeZones } from './time';

const UNITS: Units = {
  'ASCII': ascii,
  'System': system,
  'System.Storage_Elements': storageElements,
  'Interfaces': interfaces,
  'Interfaces.C': interfacesC,
  'Interfaces.C.Extensions': interfacesCExtensions,
  'Interfaces.C.Strings': interfacesCStrings,
  'Ada': () => 'package Ada is end Ada;',
  'Ada.Calendar': calendar,
  'Ada.Calendar.Arithmetic': calendarArithmetic,
  'Ada.Calendar.Formatting': calendarFormatting,
  'Ada.Calendar.Time_Zones': timeZones,
  'Ada.Characters': () => 'package Ada.Characters is end Ada.Characters;',
  'Ada.Characters.Latin_1': latin1,
  'Ada.Decimal': decimal,
  'Ada.Numerics': numerics,
  'Ada.Numerics.Generic_Elementary_Functions': genericElementaryFunctions,
  ...NUMERIC_INSTANCES,
  'Ada.Real_Time': realTime,
  ...CHARACTER_HANDLING, ...CONTAINERS, ...ENVIRONMENT, ...FILES, ...GNAT, ...LANGUAGE_SUPPORT, ...RANDOM, ...STRINGS,
  ...DIMENSIONS, ...TEXT_IO,
  // The names of Ada 83 (RM J.1).
  ...unitsForEach(['Calendar', 'IO_Exceptions', 'Text_IO'], (name) =>
    ({ [name]: () => `with Ada.${name}; package ${name} renames Ada.${name};` })),
};

/** By their full names in lower case. */
export const PREDEFINED_UNITS: ReadonlyMap<string, (dialect: Dialect) => string> = new Map(Object.entries(UNITS)
  .map(([name, text]) => [name.toLowerCase(), (dialect) => expanded(text(dialect))]));

/** @param name The unit's full name, in lower case. */
export function predefinedUnit(name: string, dialect: Dialect): string | undefined {
  return PREDEFINED_UNITS.get(name)?.(dialect);
}

/** RM F.2 */
function decimal({ target }: Dialect): string {
  const scales = `Max_Scale : constant := Max_Decimal_Digits;
    Min_Scale : constant := -Max_Decimal_Digits;
    Min_Delta : constant := 10.0**(-Max_Scale);
    Max_Delta : constant := 10.0**(-Min_Scale);`;
  return `package Ada.Decimal is
    Max_Decimal_Digits : constant := ${target.fixed.maxDecimalDigits};
    ${target.gnat ? scales : otherNames('Max_Scale Min_Scale Min_Delta Max_Delta')}
    ${otherNames('Divide')}
  end Ada.Decimal;`;
}
