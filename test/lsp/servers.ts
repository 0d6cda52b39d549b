import { folderWith } from '../support/folders';
import { LspClient } from '../support/lsp-client';

export const POWER = `package Power is
   type Volt is delta 0.125 range 0.0 .. 255.0;
   type Page is range 1 .. 100;
   subtype Chapter is Page range 1 .. 120;
   Step : constant := Volt'Small * 2;
end Power;
`;

/** Call it in a suite. It gives a function that starts a server on a folder of files, for the rest of a test. */
export function servers() {
  const clients = [];
  afterEach(() => Promise.all(clients.splice(0).map((client) => client.stop())));
  return (files = {}, { settingsFor, roots = [folderWith(files)], ...params } = {}) => {
    const client = new LspClient();
    if (settingsFor) client.settingsFor = settingsFor;
    clients.push(client);
    return client.initialize(roots, { initializationOptions: { target: 'x86_64-linux' }, ...params });
  };
}
