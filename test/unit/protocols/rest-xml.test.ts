import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import fc from 'fast-check';
import { AwsChunkedBody } from '../../../src/protocols/body/aws-chunked.js';
import { ALGORITHMS, combineCrcs } from '../../../src/protocols/body/checksums.js';
import { readPostForm } from '../../../src/protocols/body/post-form.js';
import { loadModel } from '../../../src/protocols/model/service-model.js';
import { readDocument } from '../../../src/protocols/rest-xml/request-reader.js';
import { writeResult } from '../../../src/protocols/rest-xml/response-writer.js';
import { parseQuery } from '../../../src/protocols/rest/rest-request.js';
import { Router } from '../../../src/protocols/rest/router.js';
import { ServiceError } from '../../../src/protocols/service-error.js';

const RUNS = { seed: 1, numRuns: 150 };
const model = await loadModel('s3');
const bytes = fc.uint8Array({ maxLength: 60 }).map((array) => Buffer.from(array));
const pieceSize = fc.integer({ min: 1, max: 40 });

function inPieces(whole: Buffer, size: number) {
  return Readable.from(
    Array.from({ length: Math.ceil(whole.length / size) }, (_, position) =>
      whole.subarray(position * size, (position + 1) * size),
    ),
  );
}

function chunked(chunks: Buffer[]) {
  const framed = chunks
    .filter(({ length }) => length)
    .flatMap((chunk) => [
      Buffer.from(`${chunk.length.toString(16)};chunk-signature=0\r\n`),
      chunk,
      Buffer.from('\r\n'),
    ]);
  return Buffer.concat([...framed, Buffer.from('0\r\nx-sum:1\r\n')]);
}

describe('REST-XML', () => {
  it('routes a request for each operation to it', () => {
    const router = new Router(model);
    const routed = [...model.operations.values()].map(({ http, input }) => {
      const [uri, literals = ''] = http.uri.replace('{Key+}', 'a/b').split('?');
      const required = input.members.filter((member) => member.required);
      const query = parseQuery([literals, ...required.flatMap((member) => member.query ?? [])].join('&'));
      const headers = Object.fromEntries(
        required.filter(({ header }) => header).map(({ header }) => [header.toLowerCase(), 'x']),
      );
      return router.match({
        method: http.method,
        path: (input.membersByName.has('Bucket') ? '/bucket' : '') + uri,
        query,
        headers,
      })?.operation.name;
    });
    expect(routed).toEqual([...model.operations.keys()]);
  });

  it('reads what it writes, in UTF-8 and UTF-16', () => {
    const text = fc.string({ unit: fc.constantFrom(...'a <>&"\'\r\n\té😀]') });
    const roundTrip = (TagSet, encoding) => {
      const { body } = writeResult(model, model.operation('GetBucketTagging'), { TagSet });
      expect(readDocument(model.operation('PutBucketTagging').input, Buffer.from(`\ufeff${body}`, encoding))).toEqual({
        Tagging: { TagSet },
      });
    };
    fc.assert(
      fc.property(fc.array(fc.record({ Key: text, Value: text })), fc.constantFrom('utf8', 'utf16le'), roundTrip),
      RUNS,
    );
  });
});

describe('bodies', () => {
  it('in aws-chunked decode however they are cut', async () => {
    const decodes = async (chunks, size) => {
      const body = new AwsChunkedBody(inPieces(chunked(chunks), size), undefined, 'x-sum');
      expect((await buffer(body)).equals(Buffer.concat(chunks))).toBe(true);
      expect([...body.trailers]).toEqual([['x-sum', '1']]);
    };
    await fc.assert(fc.asyncProperty(fc.array(bytes), pieceSize, decodes), RUNS);
  });

  it('in aws-chunked are refused when they end early', async () => {
    const isRefused = async (chunks, end) => {
      const whole = chunked(chunks);
      const body = new AwsChunkedBody(inPieces(whole.subarray(0, end % whole.length), 7), undefined, 'x-sum');
      await expect(buffer(body)).rejects.toBeInstanceOf(ServiceError);
    };
    await fc.assert(fc.asyncProperty(fc.array(bytes), fc.nat(), isRefused), RUNS);
  });

  it('of forms give their fields and file however they are cut', async () => {
    const parses = async (value, content, size) => {
      const form = new FormData();
      form.append('Key', value);
      form.append('file', new Blob([content]), 'a.bin');
      const encoded = new Response(form);
      const { fields, file } = await readPostForm(
        inPieces(Buffer.from(await encoded.arrayBuffer()), size),
        encoded.headers.get('content-type'),
      );
      expect([fields.get('key'), (await buffer(file)).equals(content)]).toEqual([value, true]);
    };
    await fc.assert(fc.asyncProperty(fc.string(), bytes, pieceSize, parses), { ...RUNS, numRuns: 50 });
  });

  it.each(['CRC32', 'CRC32C', 'CRC64NVME'] as const)(
    'have a %s that follows from those of their parts',
    async (algorithm) => {
      const crcOf = async (content) => {
        const hasher = await ALGORITHMS[algorithm].create();
        hasher.update(content);
        return { digest: hasher.digest(), size: content.length };
      };
      const combines = async (parts) => {
        expect(combineCrcs(algorithm, await Promise.all(parts.map(crcOf)))).toEqual(
          (await crcOf(Buffer.concat(parts))).digest,
        );
      };
      await fc.assert(fc.asyncProperty(fc.array(bytes, { maxLength: 4 }), combines), { ...RUNS, numRuns: 40 });
    },
  );
});
