import { Injectable } from '@nestjs/common';
import { Database } from '../../../storage/index.js';
import type { Queue } from '../queues/queue.entity.js';
import type { Message, MessageContent } from './message.entity.js';
import { prepareMessageStatements, type MessageRow, type MessageStatements } from './message.statements.js';

export interface MessageCounts {
  visible: number;
  inFlight: number;
  delayed: number;
}

export abstract class MessageStore {
  /** Puts the message last in the queue and resolves to its sequence. */
  abstract append(queue: Queue, message: Omit<Message, 'sequence'>): Promise<number>;
  abstract find(queue: Queue, sequence: number): Promise<Message | undefined>;
  /** What a receiver may have now. In a FIFO queue: in order, and none that stands behind one in flight. */
  abstract available(queue: Queue, now: number, limit: number): Promise<Message[]>;
  /** In the order of their sending, visible or not. */
  abstract list(queue: Queue, limit: number): Promise<Message[]>;
  abstract nextAvailableAt(queue: Queue): Promise<number | undefined>;
  /** Saves what receiving and changing visibility alter. */
  abstract saveDelivery(queue: Queue, message: Message): Promise<void>;
  abstract remove(queue: Queue, sequence: number): Promise<void>;
  /** For a standard queue: what `available` would give last. */
  abstract newestAvailable(queue: Queue, now: number, limit: number): Promise<Message[]>;
  /** Oldest first. */
  abstract sentBy(queue: Queue, time: number, limit: number): Promise<Message[]>;
  /** Resolves to how many it has removed. */
  abstract removeSentBy(queue: Queue, time: number, limit: number): Promise<number>;
  abstract purge(queue: Queue): Promise<void>;
  abstract count(queue: Queue, now: number): Promise<MessageCounts>;
}

function toMessage(row: MessageRow): Message {
  return { ...row, content: JSON.parse(row.content) as MessageContent };
}

@Injectable()
export class SqlMessageStore implements MessageStore {
  private readonly sql: MessageStatements;
  private lastSequence = 0;

  constructor(database: Database) {
    this.sql = prepareMessageStatements(database);
  }

  async append(queue: Queue, message: Omit<Message, 'sequence'>): Promise<number> {
    const { messageId, groupId, sentAt, visibleAt, receiveCount, firstReceivedAt, lastReceivedAt } = message;
    // Seeded from the wall, so that no restart, restore or move of the clock reuses a deleted message's number.
    const floor = Math.max(Date.now() * 1000, this.lastSequence, (await this.sql.highestSequence.get(queue.id)) ?? 0);
    const sequence = (this.lastSequence = floor + 1);
    const delivery = [visibleAt, receiveCount, firstReceivedAt, lastReceivedAt] as const;
    await this.sql.insert.run(
      queue.id,
      sequence,
      messageId,
      groupId,
      sentAt,
      ...delivery,
      JSON.stringify(message.content),
    );
    await this.refreshGroup(queue, groupId);
    return sequence;
  }

  async find(queue: Queue, sequence: number): Promise<Message | undefined> {
    const row = await this.sql.selectOne.get(queue.id, sequence);
    return row && toMessage(row);
  }

  async available(queue: Queue, now: number, limit: number): Promise<Message[]> {
    if (!queue.isFifo) {
      return (await this.sql.selectVisible.all(queue.id, now, limit)).map(toMessage);
    }
    const rows: MessageRow[] = [];
    for (const groupId of await this.sql.selectOpenGroups.all(queue.id, now, limit)) {
      const heads = await this.sql.selectGroupHeads.all(queue.id, groupId, limit - rows.length);
      const firstDelayed = heads.findIndex(({ visibleAt }) => visibleAt > now);
      rows.push(...(firstDelayed === -1 ? heads : heads.slice(0, firstDelayed)));
    }
    return rows.map(toMessage);
  }

  async list(queue: Queue, limit: number): Promise<Message[]> {
    return (await this.sql.selectAll.all(queue.id, limit)).map(toMessage);
  }

  async nextAvailableAt(queue: Queue): Promise<number | undefined> {
    return (await (queue.isFifo ? this.sql.earliestGroup : this.sql.earliestMessage).get(queue.id)) ?? undefined;
  }

  async saveDelivery(queue: Queue, message: Message): Promise<void> {
    const { visibleAt, receiveCount, firstReceivedAt, lastReceivedAt, sequence } = message;
    await this.sql.updateDelivery.run(visibleAt, receiveCount, firstReceivedAt, lastReceivedAt, queue.id, sequence);
    await this.refreshGroup(queue, message.groupId);
  }

  async remove(queue: Queue, sequence: number): Promise<void> {
    const groupId = queue.isFifo ? await this.sql.selectGroupId.get(queue.id, sequence) : null;
    await this.sql.deleteOne.run(queue.id, sequence);
    await this.refreshGroup(queue, groupId ?? null);
  }

  async newestAvailable(queue: Queue, now: number, limit: number): Promise<Message[]> {
    return (await this.sql.selectNewestVisible.all(queue.id, now, limit)).map(toMessage);
  }

  async sentBy(queue: Queue, time: number, limit: number): Promise<Message[]> {
    return (await this.sql.selectSentBy.all(queue.id, time, limit)).map(toMessage);
  }

  async removeSentBy(queue: Queue, time: number, limit: number): Promise<number> {
    const groupIds = await this.sql.deleteSentBy.all(queue.id, time, limit);
    for (const groupId of new Set(groupIds)) {
      await this.refreshGroup(queue, groupId);
    }
    return groupIds.length;
  }

  async purge(queue: Queue): Promise<void> {
    await this.sql.deleteAll.run(queue.id);
    await this.sql.deleteAllGroups.run(queue.id);
  }

  async count(queue: Queue, now: number): Promise<MessageCounts> {
    const { hidden = 0, inFlight = 0 } = (await this.sql.countHidden.get(queue.id, now)) ?? {};
    return { visible: (await this.sql.countVisible.get(queue.id, now)) ?? 0, inFlight, delayed: hidden - inFlight };
  }

  /** A group opens when its first message is visible. */
  private async refreshGroup(queue: Queue, groupId: string | null): Promise<void> {
    if (!queue.isFifo || groupId === null) {
      return;
    }
    const first = await this.sql.selectGroupHead.get(queue.id, groupId);
    if (!first) {
      await this.sql.deleteGroup.run(queue.id, groupId);
      return;
    }
    await this.sql.replaceGroup.run(queue.id, groupId, first.visibleAt, first.sequence);
  }
}
