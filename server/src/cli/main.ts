/** The entry point of the server, the command and the threads of a large check. Each loads only its own code. */
async function main(args: readonly string[]): Promise<void> {
  if (args.join(' ') === 'lsp --stdio') return (await import('../lsp/server.js')).startServer();
  const { isMainThread } = await import('node:worker_threads');
  if (isMainThread) return (await import('./arguments.js')).runCommand(args);
  return (await import('./check/worker.js')).serve();
}

main(process.argv.slice(2)).catch(async (error: unknown) => {
  if (!(await import('node:worker_threads')).isMainThread) throw error;
  const { causeOf, complain } = await import('./terminal.js');
  complain(causeOf(error));
});
