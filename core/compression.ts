import { promisify } from 'node:util';
import { brotliCompress, brotliDecompress, constants } from 'node:zlib';

const pack = promisify(brotliCompress);
const unpack = promisify(brotliDecompress);

const QUALITY = { fast: 1, small: 2 };

/** Brotli, off the main thread. Its window spans a whole block, so what events share is written once. */
export function compress(text: string, aim: keyof typeof QUALITY): Promise<Buffer> {
  return pack(text, {
    // One chunk holds the usual result, which saves trips to the thread pool.
    chunkSize: Math.max(1024, text.length >> 1),
    params: {
      [constants.BROTLI_PARAM_QUALITY]: QUALITY[aim],
      [constants.BROTLI_PARAM_LGWIN]: 20,
      [constants.BROTLI_PARAM_SIZE_HINT]: text.length,
    },
  });
}

export function decompress(packed: Buffer, expectedBytes = packed.length * 8): Promise<Buffer> {
  return unpack(packed, { chunkSize: Math.max(1024, expectedBytes + 1) });
}
