import { createTable, inParallel } from './calls.js';
import { Random } from './random.js';

import type { Calls } from './calls.js';

/** Rivals for one resource, through one instance or spread over several. */
export function testContention(calls: Calls) {
  const RIVALS = 12;

  /** Consumers share a queue until `total` messages are deleted. `onReceived` hears of each before it is deleted. */
  async function consume(QueueUrl: string, total: number, onReceived: (body: string) => void) {
    const random = new Random(QueueUrl);
    let deleted = 0;
    await inParallel(RIVALS, async () => {
      while (deleted < total) {
        const request = { QueueUrl, MaxNumberOfMessages: 1 + random.below(4), VisibilityTimeout: 600 };
        const { Messages = [] } = await calls.json('sqs', 'ReceiveMessage', request);
        for (const { Body, ReceiptHandle } of Messages) {
          onReceived(Body);
          await calls.json('sqs', 'DeleteMessage', { QueueUrl, ReceiptHandle });
          deleted += 1;
        }
      }
    });
  }

  const numbered = (prefix: string, count: number) => Array.from({ length: count }, (_, n) => `${prefix}${n}`);

  describe('SQS', () => {
    it('gives each message to one consumer', async () => {
      await calls.json('sqs', 'CreateQueue', { QueueName: 'work' });
      const [sent, received] = [numbered('m', 120), []];

      await Promise.all([
        consume('work', sent.length, (body) => received.push(body)),
        ...sent.map((MessageBody) => calls.json('sqs', 'SendMessage', { QueueUrl: 'work', MessageBody })),
      ]);

      expect(received.sort()).toEqual(sent.sort());
    });

    it('keeps the order of each FIFO group across consumers', async () => {
      const QueueUrl = 'work.fifo';
      const Attributes = { FifoQueue: 'true', ContentBasedDeduplication: 'true' };
      await calls.json('sqs', 'CreateQueue', { QueueName: QueueUrl, Attributes });
      const [groups, received] = [[...'abcdef'], []];

      await Promise.all([
        consume(QueueUrl, groups.length * 15, (body) => received.push(body)),
        ...groups.map(async (MessageGroupId) => {
          for (const MessageBody of numbered(MessageGroupId, 15)) {
            await calls.json('sqs', 'SendMessage', { QueueUrl, MessageGroupId, MessageBody });
          }
        }),
      ]);

      const byGroup = groups.map((group) => received.filter((body) => body.startsWith(group)));
      expect(byGroup).toEqual(groups.map((group) => numbered(group, 15)));
    });
  });

  interface Race {
    prepare?(): Promise<unknown>;
    /** Resolves to false, or is refused with `refusal`, for each loser. */
    claim(name: string): Promise<unknown>;
    refusal?: string;
    holder(): Promise<string>;
  }

  const consulValue = async () => atob((await calls.consul('GET', '/kv/prize'))[0].Value);
  const PADDING = ' '.repeat(200_000);

  const RACES: Record<string, Race> = {
    'a conditional PutItem': {
      prepare: () => createTable(calls, 'prizes'),
      claim: (S) =>
        calls.json('dynamodb', 'PutItem', {
          TableName: 'prizes',
          Item: { id: { S: 'prize' }, holder: { S } },
          ConditionExpression: 'attribute_not_exists(id)',
        }),
      refusal: 'ConditionalCheckFailed',
      holder: async () => (await calls.json('dynamodb', 'Scan', { TableName: 'prizes' })).Items[0].holder.S,
    },
    'a streamed PutObject with If-None-Match': {
      prepare: () => calls.s3('PUT', '/prizes'),
      claim: (name) => calls.s3('PUT', '/prizes/prize', name + PADDING, { 'if-none-match': '*' }),
      refusal: 'PreconditionFailed',
      holder: async () => (await calls.s3('GET', '/prizes/prize')).trim(),
    },
    'a PutParameter without Overwrite': {
      claim: (Value) => calls.json('ssm', 'PutParameter', { Name: 'prize', Type: 'SecureString', Value }),
      refusal: 'ParameterAlreadyExists',
      holder: async () =>
        (await calls.json('ssm', 'GetParameter', { Name: 'prize', WithDecryption: true })).Parameter.Value,
    },
    'a CreateSecret': {
      claim: (SecretString) => calls.json('secretsmanager', 'CreateSecret', { Name: 'prize', SecretString }),
      refusal: 'ResourceExists',
      holder: async () => (await calls.json('secretsmanager', 'GetSecretValue', { SecretId: 'prize' })).SecretString,
    },
    "Consul's check-and-set": { claim: (name) => calls.consul('PUT', '/kv/prize?cas=0', name), holder: consulValue },
    "Consul's lock": {
      async claim(name) {
        const { ID } = await calls.consul('PUT', '/session/create');
        return calls.consul('PUT', `/kv/prize?acquire=${ID}`, name);
      },
      holder: consulValue,
    },
  };

  it.each(Object.entries(RACES))('%s has one winner, whose value stays', async (_name, race) => {
    await race.prepare?.();
    const names = numbered('rival', RIVALS);
    const lose = (error) => (race.refusal && error.message.includes(race.refusal) ? false : Promise.reject(error));

    const outcomes = await Promise.all(names.map((name) => race.claim(name).catch(lose)));

    expect(names.filter((_, index) => outcomes[index] !== false)).toEqual([await race.holder()]);
  });

  it('transfers in transactions keep their sum for every reader, and overdraw no account', async () => {
    const TableName = 'accounts';
    const random = new Random(TableName);
    const keys = numbered('account', 4).map((S) => ({ id: { S } }));
    await createTable(calls, TableName);
    await Promise.all(
      keys.map((key) => calls.json('dynamodb', 'PutItem', { TableName, Item: { ...key, funds: { N: '100' } } })),
    );
    const expected = keys.map(() => 100);

    async function balances() {
      const TransactItems = keys.map((Key) => ({ Get: { TableName, Key } }));
      const { Responses } = await calls.json('dynamodb', 'TransactGetItems', { TransactItems });
      return Responses.map(({ Item }) => Number(Item.funds.N));
    }

    async function transfer(from: number, to: number, amount: number) {
      const shared = { TableName, ExpressionAttributeValues: { ':n': { N: String(amount) } } };
      const credit = { ...shared, Key: keys[to], UpdateExpression: 'SET funds = funds + :n' };
      const debit = {
        ...shared,
        Key: keys[from],
        UpdateExpression: 'SET funds = funds - :n',
        ConditionExpression: 'funds >= :n',
      };
      await calls.json('dynamodb', 'TransactWriteItems', { TransactItems: [{ Update: credit }, { Update: debit }] });
      expected[from] -= amount;
      expected[to] += amount;
    }

    let cancelled = 0;
    await inParallel(RIVALS, async () => {
      for (let turn = 0; turn < 8; turn += 1) {
        const from = random.below(keys.length);
        await transfer(from, (from + 1 + random.below(3)) % keys.length, 1 + random.below(120)).catch((error) => {
          expect(error.message).toContain('TransactionCanceled');
          cancelled += 1;
        });
        const seen = await balances();
        expect([seen.reduce((sum, funds) => sum + funds), Math.min(...seen) >= 0]).toEqual([400, true]);
      }
    });

    expect(await balances()).toEqual(expected);
    expect(cancelled).toBeGreaterThan(0);
    expect(cancelled).toBeLessThan(RIVALS * 8);
  });
}
