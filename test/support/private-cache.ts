/** Mocha loads this first, so that no command or server that a test starts uses the cache of whoever runs the tests. */
import { folderWith } from './folders';

process.env.ADA_NUMERIC_CACHE = folderWith();
