import type { Database } from '../../../storage/index.js';
import type { Message } from './message.entity.js';

export type MessageRow = Omit<Message, 'content'> & { content: string };

const COLUMNS =
  'sequence, messageId, groupId, sentAt, visibleAt, receiveCount, firstReceivedAt, lastReceivedAt, content';
const IN_QUEUE = 'FROM SqsMessage WHERE queueId = ?';
const GROUPS_IN_QUEUE = 'FROM SqsMessageGroup WHERE queueId = ?';

export type MessageStatements = ReturnType<typeof prepareMessageStatements>;

export function prepareMessageStatements(database: Database) {
  const command = (sql: string) => database.prepare<unknown[]>(sql);
  const rows = <Row = MessageRow>(sql: string) => database.prepare<unknown[], Row>(sql);
  const column = <Value>(sql: string) => rows<Value>(sql).pluck();
  return {
    insert: command(`INSERT INTO SqsMessage (queueId, ${COLUMNS}) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`),
    updateDelivery: command(`UPDATE SqsMessage
      SET visibleAt = ?, receiveCount = ?, firstReceivedAt = ?, lastReceivedAt = ? WHERE queueId = ? AND sequence = ?`),
    deleteOne: command(`DELETE ${IN_QUEUE} AND sequence = ?`),
    deleteSentBy: column<string | null>(
      `DELETE FROM SqsMessage WHERE rowid IN (SELECT rowid ${IN_QUEUE} AND sentAt <= ? ORDER BY sentAt LIMIT +?) RETURNING groupId`,
    ),
    deleteAll: command(`DELETE ${IN_QUEUE}`),

    highestSequence: column<number | null>(`SELECT max(sequence) ${IN_QUEUE}`),
    earliestMessage: column<number | null>(`SELECT min(visibleAt) ${IN_QUEUE}`),
    selectOne: rows(`SELECT ${COLUMNS} ${IN_QUEUE} AND sequence = ?`),
    // With a bare parameter as its limit, SQLite plans the statement anew at every call.
    selectVisible: rows(`SELECT ${COLUMNS} ${IN_QUEUE} AND visibleAt <= ? ORDER BY visibleAt, sequence LIMIT +?`),
    selectAll: rows(`SELECT ${COLUMNS} ${IN_QUEUE} ORDER BY sequence LIMIT +?`),
    selectSentBy: rows(`SELECT ${COLUMNS} ${IN_QUEUE} AND sentAt <= ? ORDER BY sentAt LIMIT +?`),
    selectNewestVisible: rows(
      `SELECT ${COLUMNS} ${IN_QUEUE} AND visibleAt <= ? ORDER BY visibleAt DESC, sequence DESC LIMIT +?`,
    ),
    countVisible: column<number>(`SELECT count(*) ${IN_QUEUE} AND visibleAt <= ?`),
    countHidden: rows<{ hidden: number; inFlight: number }>(
      `SELECT count(*) AS hidden, count(lastReceivedAt) AS inFlight ${IN_QUEUE} AND visibleAt > ?`,
    ),

    selectGroupId: column<string | null>(`SELECT groupId ${IN_QUEUE} AND sequence = ?`),
    selectGroupHeads: rows(`SELECT ${COLUMNS} ${IN_QUEUE} AND groupId = ? ORDER BY sequence LIMIT +?`),
    selectGroupHead: rows<Pick<Message, 'sequence' | 'visibleAt'>>(
      `SELECT sequence, visibleAt ${IN_QUEUE} AND groupId = ? ORDER BY sequence LIMIT 1`,
    ),
    selectOpenGroups: column<string>(
      `SELECT groupId ${GROUPS_IN_QUEUE} AND availableAt <= ? ORDER BY availableAt, headSequence LIMIT +?`,
    ),
    earliestGroup: column<number | null>(`SELECT min(availableAt) ${GROUPS_IN_QUEUE}`),
    replaceGroup: command(
      'REPLACE INTO SqsMessageGroup (queueId, groupId, availableAt, headSequence) VALUES (?, ?, ?, ?)',
    ),
    deleteGroup: command(`DELETE ${GROUPS_IN_QUEUE} AND groupId = ?`),
    deleteAllGroups: command(`DELETE ${GROUPS_IN_QUEUE}`),
  };
}
