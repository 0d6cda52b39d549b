/** Rewrites the JSON schema of `ada-numeric.json`. Run it with `npx tsx` when the settings or the rules change. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { settingsSchemaText } from './settings-schema';

writeFileSync(join(__dirname, '../schemas/settings.schema.json'), settingsSchemaText());
