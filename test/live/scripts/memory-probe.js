// Loaded into the server. On a signal it sends what is still in use, WebAssembly's memory included.
process.on('SIGUSR2', () => {
  globalThis.gc();
  const { heapUsed, external } = process.memoryUsage();
  const json = JSON.stringify({ jsonrpc: '2.0', method: 'test/memory', params: { bytes: heapUsed + external } });
  process.stdout.write(`Content-Length: ${json.length}\r\n\r\n${json}`);
});
