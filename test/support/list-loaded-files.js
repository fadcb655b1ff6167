// Preloaded into a server. At its exit, writes the bundle's files that it has loaded to LOADED_FILES.
import { writeFileSync } from 'node:fs';
import { Session } from 'node:inspector';

process.on('exit', () => {
  const urls = [];
  const session = new Session();
  session.connect();
  session.on('Debugger.scriptParsed', ({ params: { url } }) => urls.push(url));
  session.post('Debugger.enable');
  session.disconnect();
  writeFileSync(
    process.env.LOADED_FILES,
    JSON.stringify(urls.filter((url) => /^file:.*\/dist\/(main|chunks\/.*)\.js$/.test(url))),
  );
});
