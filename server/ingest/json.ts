import { messageOf, Refusal } from '../../core/errors.ts';

const MAX_VALUES = 2_000_000;

/** Refuses JSON that would take a hundred times its size once parsed, such as millions of empty lists. */
export function limitValues(json: string): void {
  if (json.length <= 2 * MAX_VALUES) return;
  let values = 0;
  let inString = false;
  for (let at = 0; at < json.length; at++) {
    const char = json[at];
    if (char === '\\') at++;
    else if (char === '"') inString = !inString;
    else if (!inString && (char === ',' || char === '[' || char === '{') && ++values > MAX_VALUES) {
      throw new Refusal(
        413,
        'too_large',
        'A request holds at most 2 million JSON values. Send smaller batches.',
      );
    }
  }
}

/** Why some JSON does not parse, without the text that V8 quotes, which has not been scrubbed. */
export function syntaxFault(error: unknown): string {
  return messageOf(error).replace(/, (\.\.\.)?".*/s, '');
}

export function invalidJson(error: unknown): Refusal {
  return new Refusal(400, 'invalid_json', `The body is not valid JSON: ${syntaxFault(error)}`);
}

/** A body as text, without its byte-order mark, and safe to parse. */
export function jsonText(body: Buffer): string {
  const text = body.toString('utf8', body[0] === 0xef && body[1] === 0xbb ? 3 : 0);
  limitValues(text);
  return text;
}
