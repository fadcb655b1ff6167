// The most that node:http and the driver allow here: it reads each request, and answers a few fixed bytes.
import { createServer } from 'node:http';

createServer((request, response) => request.resume().on('end', () => response.end('{}'))).listen(
  process.argv[2],
  '127.0.0.1',
);
