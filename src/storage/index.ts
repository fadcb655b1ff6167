// PrismaService is left out, so that importing storage does not load Prisma.
export { Blobs, type BlobHold, type WrittenBlob } from './blobs/blobs.js';
export { ChangeSignals, type Attempt } from './change-signals.js';
export { Database, type Cause, type Statement, type Transaction } from './database.js';
export { prefixEnd, prefixRange } from './prefix-range.js';
