// PrismaService is left out, so that importing storage does not load Prisma.
export { Blobs, type BlobHold, type WrittenBlob } from './blobs.js';
export { ChangeSignals, type Attempt } from './change-signals.js';
export { Database, type Cause, type Transaction } from './database.js';
export type { Statement } from './statement.js';
export { END_OF_KEYS, prefixEnd, prefixRange } from './prefix-range.js';
