import { brotliDecompressSync, gunzipSync, inflateRawSync, inflateSync, type ZlibOptions } from 'node:zlib';
import type { FastifyRequest } from 'fastify';
import { messageOf, Refusal } from '../../core/errors.ts';

export const MAX_BODY_BYTES = 20 * 1024 * 1024;

export function tooLarge(): Refusal {
  return new Refusal(
    413,
    'too_large',
    'A request holds at most 20 MiB, after decompression. Send smaller batches.',
  );
}

type Decoder = (body: Buffer, options: ZlibOptions) => Buffer;

const DECODERS = new Map<string, Decoder>([
  ['identity', (body) => body],
  ['gzip', gunzipSync],
  ['x-gzip', gunzipSync],
  // Clients differ on whether `deflate` has the zlib header.
  ['deflate', (body, options) => ((body[0] ?? 0) % 16 === 8 ? inflateSync : inflateRawSync)(body, options)],
  ['br', brotliDecompressSync],
]);

/** A zstd frame that holds nothing, and does not state its size. */
const UNSIZED_FRAME = Buffer.from('28b52ffd0000010000', 'hex');
/** How the library's message ends for zstd's `dstSize_tooSmall`. */
const OUTPUT_FULL = 'code -70';

let zstdLoaded: Promise<void> | undefined;

async function loadZstd(): Promise<void> {
  const { init, decompress } = await import('@bokuweb/zstd-wasm');
  await init();
  DECODERS.set('zstd', (body) => {
    try {
      // The library reserves whatever size the first frame states. Behind this frame, it reserves our limit.
      const output = decompress(Buffer.concat([UNSIZED_FRAME, body]), { defaultHeapSize: MAX_BODY_BYTES });
      return Buffer.from(output.buffer, output.byteOffset, output.byteLength);
    } catch (error) {
      throw messageOf(error).endsWith(OUTPUT_FULL) ? tooLarge() : new Error('it is damaged or cut short');
    }
  });
}

/** A hook to run before `decodeBody`. Node 20 has no zstd, so the first request that uses it loads it. */
export async function loadDecoder({ headers }: FastifyRequest): Promise<void> {
  if (headers['content-encoding']?.trim().toLowerCase() !== 'zstd') return;
  zstdLoaded ??= loadZstd();
  await zstdLoaded;
}

/**
 * Decompresses a request's body, and stops at the limit. It is synchronous so that only one body is ever
 * expanding. A beacon cannot set a header, so gzip is also known by its first bytes.
 */
export function decodeBody(body: unknown, contentEncoding: string | undefined): Buffer {
  if (!Buffer.isBuffer(body) || body.length === 0)
    throw new Refusal(400, 'empty_body', 'The request has no body.');
  const encoding =
    contentEncoding?.trim().toLowerCase() || (body[0] === 0x1f && body[1] === 0x8b ? 'gzip' : 'identity');
  const decode = DECODERS.get(encoding);
  if (!decode) {
    throw new Refusal(
      400,
      'unknown_encoding',
      `Content-Encoding is "${encoding}", but must be gzip, deflate, br or zstd.`,
    );
  }
  try {
    return decode(body, { maxOutputLength: MAX_BODY_BYTES });
  } catch (error) {
    if (error instanceof Refusal) throw error;
    if ((error as { code?: string }).code === 'ERR_BUFFER_TOO_LARGE') throw tooLarge();
    throw new Refusal(400, 'broken_encoding', `The body is not valid ${encoding}: ${messageOf(error)}.`);
  }
}
