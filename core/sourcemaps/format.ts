import { z } from 'zod';
import { messageOf, Refusal } from '../errors.ts';
import { readDebugId } from './paths.ts';

export const MAX_MAP_BYTES = 64 * 1024 * 1024;

const plainMap = z.looseObject({
  sources: z.array(z.string().nullable()),
  sourcesContent: z.array(z.string().nullable()).nullish(),
  mappings: z.string().regex(/^[A-Za-z\d+/,;]*$/, 'must be Base64 VLQ'),
});
const indexMap = z.looseObject({
  sections: z.array(
    z.object({ offset: z.object({ line: z.int(), column: z.int() }), map: z.looseObject({}) }),
  ),
});

/** A map may open with a byte-order mark, or with a line that keeps it from running as a script. */
export function mapText(content: Buffer): string {
  return content.toString().replace(/^\ufeff?(?:\)\]\}'.*)?/, '');
}

function refuse(file: string, why: string): Refusal {
  return new Refusal(400, 'bad_source_map', `The source map of ${file} cannot be used: ${why}`);
}

/** Refuses what is not a source map. Returns the debug id written in it, if there is one. */
export function checkMap(file: string, text: string): string | undefined {
  let json: { sections?: unknown } | null;
  try {
    json = JSON.parse(text);
  } catch (error) {
    throw refuse(file, `it is not JSON (${messageOf(error)}).`);
  }
  const { data, error } = (json?.sections ? indexMap : plainMap).safeParse(json);
  if (data) return readDebugId(data.debugId ?? data.debug_id);
  const [issue] = error.issues;
  throw refuse(file, `${issue?.path.join('.') || 'its top level'}: ${issue?.message}.`);
}

/** What a built script says about itself in its last comments. */
export function readComments(script: string): { mapUrl?: string; debugId?: string } {
  const last = (name: string): string | undefined =>
    [...script.matchAll(new RegExp(`^//[#@] ${name}=(\\S+)`, 'gm'))].at(-1)?.[1];
  return { mapUrl: last('sourceMappingURL'), debugId: readDebugId(last('debugId')) };
}

/** The map inside a `data:` address. */
export function inlineMap(mapUrl: string): Buffer | undefined {
  const prefix = /^data:[^,]*;base64,/.exec(mapUrl);
  return prefix ? Buffer.from(mapUrl.slice(prefix[0].length), 'base64') : undefined;
}
