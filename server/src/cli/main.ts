/** The bundle's entry point: the command, or one of the threads of a large check. */
import { isMainThread } from 'node:worker_threads';

if (isMainThread) void import('./arguments.js').then(({ runCommand }) => runCommand(process.argv.slice(2)));
else void import('./check/worker.js').then(({ serve }) => serve());
