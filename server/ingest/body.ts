import { brotliDecompressSync, gunzipSync, inflateRawSync, inflateSync, type ZlibOptions } from 'node:zlib';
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
    const known = [...DECODERS.keys()].join(', ');
    throw new Refusal(
      400,
      'unknown_encoding',
      `Content-Encoding is "${encoding}", but must be one of ${known}.`,
    );
  }
  try {
    return decode(body, { maxOutputLength: MAX_BODY_BYTES });
  } catch (error) {
    if ((error as { code?: string }).code === 'ERR_BUFFER_TOO_LARGE') throw tooLarge();
    throw new Refusal(400, 'broken_encoding', `The body is not valid ${encoding}: ${messageOf(error)}.`);
  }
}
