--  ADA 83, WITH THE MODEL NUMBERS OF THE 1983 MANUAL. TO SEE WHAT A PORT WOULD CHANGE,
--  REMOVE THE PRAGMA AND RUN
--     ada-numeric compare examples/air_data.ada --edition 83 --edition 2022
pragma ADA_83;

package AIR_DATA is

   type FEET is delta 0.125 range -2_000.0 .. 80_000.0;
   subtype DISPLAYED_FEET is FEET delta 10.0;

   type KNOTS is delta 0.01 range 0.0 .. 650.0;
   for KNOTS'SMALL use 0.01;
   for KNOTS'SIZE use 16;

   type PRESSURE is digits 7 range 0.0 .. 1.1E5;
   SEA_LEVEL : constant PRESSURE := 101_325.0;

   type SOURCE is (PILOT, COPILOT, STANDBY);
   type LABEL is range 8#000# .. 8#377#;
   ALTITUDE_LABEL : constant LABEL := 8#203#;

end AIR_DATA;
