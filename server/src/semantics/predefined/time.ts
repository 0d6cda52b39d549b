/** `Ada.Calendar` with its children (RM 9.6) and `Ada.Real_Time` (RM D.8). */
import { isAtLeast } from '../../target/edition';
import type { Dialect } from '../../target/target';
import { forEach, orderingOperators, otherNames, PURE, since } from './text';

function timeOperators(span: string): string {
  return `function "+" (Left : Time; Right : ${span}) return Time;
    function "+" (Left : ${span}; Right : Time) return Time;
    function "-" (Left : Time; Right : ${span}) return Time;
    function "-" (Left : Time; Right : Time) return ${span};
    ${orderingOperators('Time')}`;
}

export function calendar({ target, edition }: Dialect): string {
  // GNAT has the range of Ada 2005 in Ada 95 too.
  const lastYear = isAtLeast(edition, target.gnat ? '95' : '2005') ? 2399 : 2099;
  return `package Ada.Calendar ${PURE} is
    type Time is private;
    subtype Year_Number is Integer range 1901 .. ${lastYear};
    subtype Month_Number is Integer range 1 .. 12;
    subtype Day_Number is Integer range 1 .. 31;
    subtype Day_Duration is Duration range 0.0 .. 86_400.0;
    function Clock return Time;
    function Year (Date : Time) return Year_Number;
    function Month (Date : Time) return Month_Number;
    function Day (Date : Time) return Day_Number;
    function Seconds (Date : Time) return Day_Duration;
    procedure Split (Date : Time; Year : out Year_Number; Month : out Month_Number; Day : out Day_Number;
                     Seconds : out Day_Duration);
    function Time_Of (Year : Year_Number; Month : Month_Number; Day : Day_Number; Seconds : Day_Duration := 0.0)
      return Time;
    ${timeOperators('Duration')}
    Time_Error : exception;
  private
    type Time is null record;
  end Ada.Calendar;`;
}

export function realTime({ target }: Dialect): string {
  const runTime = target.gnat?.runTime;
  const counts = runTime && !runTime.isBareBoard
    ? `Time_Unit : constant := Duration'Small;
      type Seconds_Count is new Long_Long_Integer;`
    : otherNames('Time_Unit Seconds_Count');
  return `package Ada.Real_Time ${PURE} is
    type Time is private;
    type Time_Span is private;
    ${counts}
    Time_First, Time_Last : constant Time;
    Time_Span_First, Time_Span_Last, Time_Span_Zero, Time_Span_Unit, Tick : constant Time_Span;
    function Clock return Time;
    ${timeOperators('Time_Span')}
    function "+" (Left, Right : Time_Span) return Time_Span;
    function "-" (Left, Right : Time_Span) return Time_Span;
    function "-" (Right : Time_Span) return Time_Span;
    function "*" (Left : Time_Span; Right : Integer) return Time_Span;
    function "*" (Left : Integer; Right : Time_Span) return Time_Span;
    function "/" (Left, Right : Time_Span) return Integer;
    function "/" (Left : Time_Span; Right : Integer) return Time_Span;
    function "abs" (Right : Time_Span) return Time_Span;
    ${orderingOperators('Time_Span')}
    function To_Duration (TS : Time_Span) return Duration;
    function To_Time_Span (D : Duration) return Time_Span;
    function Nanoseconds (NS : Integer) return Time_Span;
    function Microseconds (US : Integer) return Time_Span;
    function Milliseconds (MS : Integer) return Time_Span;
    function Seconds (S : Integer) return Time_Span;
    function Minutes (M : Integer) return Time_Span;
    procedure Split (T : Time; SC : out Seconds_Count; TS : out Time_Span);
    function Time_Of (SC : Seconds_Count; TS : Time_Span) return Time;
  private
    type Time is null record;
    type Time_Span is null record;
  end Ada.Real_Time;`;
}

/** RM 9.6.1 */
export function calendarArithmetic(): string {
  return `package Ada.Calendar.Arithmetic ${PURE} is
    type Day_Count is range -366 * (1 + Year_Number'Last - Year_Number'First)
                          .. 366 * (1 + Year_Number'Last - Year_Number'First);
    subtype Leap_Seconds_Count is Integer range -2047 .. 2047;
    procedure Difference
      (Left, Right : Time; Days : out Day_Count; Seconds : out Duration; Leap_Seconds : out Leap_Seconds_Count);
    function "+" (Left : Time; Right : Day_Count) return Time;
    function "+" (Left : Day_Count; Right : Time) return Time;
    function "-" (Left : Time; Right : Day_Count) return Time;
    function "-" (Left, Right : Time) return Day_Count;
  end Ada.Calendar.Arithmetic;`;
}

export function timeZones(dialect: Dialect): string {
  return `package Ada.Calendar.Time_Zones ${PURE} is
    type Time_Offset is range -28 * 60 .. 28 * 60;
    Unknown_Zone_Error : exception;
    function UTC_Time_Offset (Date : Time := Clock) return Time_Offset;
    ${since(dialect, '2022', 'function Local_Time_Offset (Date : Time := Clock) return Time_Offset;')}
  end Ada.Calendar.Time_Zones;`;
}

export function calendarFormatting(): string {
  const zone = 'Time_Zone : Time_Zones.Time_Offset := 0';
  const date = (mode: string): string =>
    `Year : ${mode}Year_Number; Month : ${mode}Month_Number; Day : ${mode}Day_Number`;
  const clock = (mode: string, initial = ''): string => `Hour : ${mode}Hour_Number; Minute : ${mode}Minute_Number;
    Second : ${mode}Second_Number; Sub_Second : ${mode}Second_Duration${initial}`;
  const fraction = 'Include_Time_Fraction : Boolean := False';
  return `with Ada.Calendar.Time_Zones; package Ada.Calendar.Formatting ${PURE} is
    type Day_Name is (Monday, Tuesday, Wednesday, Thursday, Friday, Saturday, Sunday);
    function Day_Of_Week (Date : Time) return Day_Name;
    subtype Hour_Number is Natural range 0 .. 23;
    subtype Minute_Number is Natural range 0 .. 59;
    subtype Second_Number is Natural range 0 .. 59;
    subtype Second_Duration is Day_Duration range 0.0 .. 1.0;
    ${forEach(['Year', 'Month', 'Day', 'Hour', 'Minute'], (part) =>
      `function ${part} (Date : Time; ${zone}) return ${part}_Number;`)}
    function Second (Date : Time) return Second_Number;
    function Sub_Second (Date : Time) return Second_Duration;
    function Seconds_Of (Hour : Hour_Number; Minute : Minute_Number; Second : Second_Number := 0;
                         Sub_Second : Second_Duration := 0.0) return Day_Duration;
    procedure Split (Seconds : Day_Duration; ${clock('out ')});
    ${forEach([clock('out '), `${clock('out ')}; Leap_Second : out Boolean`,
      'Seconds : out Day_Duration; Leap_Second : out Boolean'], (time) =>
      `procedure Split (Date : Time; ${date('out ')}; ${time}; ${zone});`)}
    ${forEach([clock('', ' := 0.0'), 'Seconds : Day_Duration := 0.0'], (time) =>
      `function Time_Of (${date('')}; ${time}; Leap_Second : Boolean := False; ${zone}) return Time;`)}
    function Image (Date : Time; ${fraction}; ${zone}) return String
      with Post => Result'Length = (if Include_Time_Fraction then 22 else 19);
    function Image (Elapsed_Time : Duration; ${fraction}) return String with Post => Result'Length >= 8;
    function Value (Date : String; ${zone}) return Time;
    function Value (Elapsed_Time : String) return Duration;
    ${otherNames('Local_Image')}
  end Ada.Calendar.Formatting;`;
}
