// Loaded into the server. On a signal it sends what is still in use, WebAssembly's memory included.
// Compiled code is left out, since V8 goes on optimizing for thousands of edits.
process.on('SIGUSR2', async () => {
  const { getHeapCodeStatistics } = await import('node:v8');
  globalThis.gc();
  const { heapUsed, external } = process.memoryUsage();
  const { code_and_metadata_size: code, bytecode_and_metadata_size: bytecode } = getHeapCodeStatistics();
  const params = { bytes: heapUsed + external - code - bytecode };
  const json = JSON.stringify({ jsonrpc: '2.0', method: 'test/memory', params });
  process.stdout.write(`Content-Length: ${json.length}\r\n\r\n${json}`);
});
