import { cached } from '../cached.ts';

/** Sensitive wherever they stand in a key, unless its last word only describes them: `tokenCount`. */
const STRONG =
  /^(?:\w*(?:passw(?:or)?d|secret|token|apikey)|passwords|secrets|apikeys|pass(?:phrase|code)|authorization|credentials?|cookies?|signature|jwt|cv[vc]|ssn|(?:private|access|signing|encryption|master|license|auth|session|subscription|account|app|consumer|hmac|ssh|role|stripe|openai|anthropic|sendgrid|mailgun)key|(?:security|recovery|backup)codes?|codeverifier|clientassertion|samlresponse|mnemonic|seedphrase|(?:card|cc)number|creditcard)$/;
/** Sensitive only as the end of a key: `basicAuth`, but not `authService`. */
const FINAL =
  /^(?:auth|(?:store|key)?pass|pwd?|psk|pin|t?otp|csrf|xsrf|bearer|tokens|(?:j|php)?sess(?:ion)?id|connectsid|secretid)$/;
const DESCRIBES =
  /^(?:count|length|len|size|type|kind|name|id|url|uri|endpoint|path|file|at|in|ms|ttl|time|date|age|expir\w+|limit|used|usage|policy|method|algorithm|version|enabled|required|valid|status|error|field|service|provider|consent|js|ts)$/;
/** Found in every built-in sensitive key, so that text without one needs no closer look. */
export const KEY_HINT =
  'pass|pw|psk|mnemonic|phrase|assertion|saml|secret|token|key|auth|cred|cookie|sig|jwt|cvv|cvc|ssn|number|pin|otp|srf|bearer|sess|sid|code';

const MAX_KEY = 128;
const MAX_PHRASE = 4;

export interface KeyRules {
  isSensitive(key: string): boolean;
  isAllowed(key: string): boolean;
  /** Source of a case-insensitive pattern that matches somewhere in every sensitive key. */
  hint: string;
}

function wordsOf(key: string): string[] {
  return (
    key
      .replace(/([a-z])([A-Z])|([A-Z])([A-Z][a-z])/g, '$1$3 $2$4')
      .toLowerCase()
      .match(/\p{L}+|\d+/gu) ?? []
  );
}

/** One spelling for `apiKey`, `API_KEY` and `api-key`. */
export function plainKey(key: string): string {
  return wordsOf(key).join('');
}

export function createKeyRules(keys: string[] = [], allowKeys: string[] = []): KeyRules {
  const added = keys.map(plainKey).filter(Boolean);
  const allowed = allowKeys.map(plainKey);
  const isAllowed = (key: string): boolean => allowed.length > 0 && allowed.includes(plainKey(key));

  function decide(key: string): boolean {
    if (isAllowed(key)) return false;
    const words = wordsOf(key.slice(-MAX_KEY));
    const last = words.findLastIndex((word) => !/^\d/.test(word));
    const onlyDescribes = DESCRIBES.test(words[last] ?? '');
    return words.some((_, start) => {
      let phrase = '';
      return words.slice(start, added.length > 0 ? undefined : start + MAX_PHRASE).some((word, offset) => {
        phrase += word;
        if (added.includes(phrase) || (start + offset === last && FINAL.test(phrase))) return true;
        return !onlyDescribes && STRONG.test(phrase);
      });
    });
  }

  const hint = [KEY_HINT, ...added.map((key) => [...key].join('[-_.]?'))].join('|');
  return { isSensitive: cached(decide), isAllowed, hint };
}
