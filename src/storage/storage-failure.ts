const REASONS: [code: RegExp, reason: string][] = [
  // SQLite tells a full disk from a failing one only when the system says ENOSPC, and not for a quota.
  [/^(SQLITE_FULL|SQLITE_IOERR_WRITE|ENOSPC|EDQUOT|EFBIG)/, 'its disk is full, or refuses to write'],
  [/^(SQLITE_READONLY|SQLITE_CANTOPEN|SQLITE_IOERR_LOCK|EROFS|EACCES|EPERM)/, 'its file or folder is not writable'],
  [/^(SQLITE_CORRUPT|SQLITE_NOTADB)/, 'it is damaged'],
  [/^DAMAGED_BLOB$/, 'the file that holds this content is missing or cut short'],
  [/^(SQLITE_IOERR|EIO)/, 'its disk reports an error'],
];

export const damagedBlob = (path: string): Error =>
  Object.assign(new Error(`${path} is missing or cut short`), { code: 'DAMAGED_BLOB' });

/** Prisma wraps the driver's error, once or twice. */
interface Wrapped {
  code?: unknown;
  originalCode?: unknown;
  cause?: Wrapped;
  meta?: { driverAdapterError?: Wrapped };
}

/** What is wrong with the stored state, if that is what the error means. */
export function storageFailureOf(error: unknown): string | undefined {
  if (typeof error !== 'object' || error === null) {
    return undefined;
  }
  const { code, originalCode = code, cause, meta } = error as Wrapped;
  const reason = REASONS.find(([pattern]) => pattern.test(String(originalCode)))?.[1];
  return reason ?? storageFailureOf(meta?.driverAdapterError ?? cause);
}

/** The shared database cannot do the work now, and a client may try again. */
export class DatabaseUnavailable extends Error {}

/** The shared database can never store this. */
export class NotStorable extends Error {}
