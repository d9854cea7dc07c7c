import { looksRandom } from './values.ts';

/** Takes a secret and the name of the rule that found it, and gives what stands in its place. */
export type Mask = (secret: string, rule: string) => string;

// Every pattern here either has a bounded length or consumes all that it scans, which keeps time linear.
/** Each has two groups: what stays, and the secret that follows it. */
const URL_CREDENTIALS = [
  // A token in the user's place, with no password or a dummy one.
  /(:\\?\/\\?\/)(?![A-Za-z]{1,64}[:@])([\w%+=.~-]{20,512}(?::(?:x-oauth-basic|[xX])?)?)(?=@)/,
  /(:\\?\/\\?\/[^\s:/?#"[]{0,128}:)(?!\d{1,5}\\?[/?#,])((?:(?!:\/\/|\/@)[^\s?"]){1,128}|(?:(?!:\/\/)[^\s"@]){1,2048})(?=@)/,
  /(%3A%2F%2F[\w.-]{0,128}%3A)(?!\d{1,5}%2F)([\w%.~!*-]{1,256}?)(?=%40)/,
];
const URL_PASSWORD = new RegExp(URL_CREDENTIALS.map(({ source }) => source).join('|'), 'g');
const PRIVATE_KEY = /-----BEGIN [A-Z ]{0,24}PRIVATE KEY[\s\S]*?(?:-----END [A-Z ]{0,40}-----|$)/;
const JWT = /eyJ[\w-]{7,}(?:\.[\w-]+){0,4}/;
const SCHEME = /\b(?:[Bb]earer|BEARER|[Bb]asic)(?: |%20)[\w.~+/-]{6,}=*/;
const TOKEN =
  /(?:(?:[sr]k_(?:live|test)_|whsec_|gh[pousr]_|github_pat_|glpat-|xox[abeprs]-|xapp-|sk-|shpat_|sntry[su]_|pypi-|AIza|ya29\.|GOCSPX-|do[opr]_v1_|dckr_pat_|lin_api_|hvs\.|AGE-SECRET-KEY-)[\w-]{16,}|(?:npm|hf|gsk)_[A-Za-z\d]{30,}|SG\.[\w-]{22}\.[\w-]{20,}|A[KS]IA[A-Z\d]{16}\b|hooks\.slack\.com\/services\/[\w/]+|discord\.com\/api\/webhooks\/[\w/-]+|bot\d{6,12}:AA[\w-]{30,}|\$(?:2[aby]|argon2id?)\$[\w$=,./+]{40,})/;
const CARD = /\b[2-6]\d{3}(?:\d{10,12}|(?:[ -]\d{4}){3}|[ -]\d{6}[ -]\d{4,5})\b/;
const ISSUER = /^(?:(?:4\d|5[1-5]|2[2-7]|35|6[0245])\d{14}|3[47]\d{13}|3[068]\d{12})$/;

const SHAPES = new RegExp(
  [PRIVATE_KEY, JWT, SCHEME, TOKEN, CARD].map(({ source }) => `(${source})`).join('|'),
  'g',
);

/** Whatever `SHAPES` matches has one of these in it. `#` stands for a run of digits. */
export const SHAPE_HINT =
  '#|-----begin|eyj|bearer|basic|k_live|k_test|whsec_|ghp_|gho_|ghu_|ghs_|ghr_|_pat_|glpat-|xox|xapp-|sk-|shpat_|sntry|pypi-|aiza|ya29.|gocspx-|_v1_|lin_api_|hvs.|age-secret|npm_|hf_|gsk_|sg.|akia|asia|hooks.slack|discord.com|:aa|$2a|$2b|$2y|$argon';

export function isCard(digits: string): boolean {
  if (!ISSUER.test(digits)) return false;
  let sum = 0;
  for (let i = 0; i < digits.length; i++) {
    const digit = Number(digits[i]) * ((digits.length - i) % 2 ? 1 : 2);
    sum += digit > 9 ? digit - 9 : digit;
  }
  return sum % 10 === 0;
}

export function maskUrlCredentials(text: string, mask: Mask): string {
  if (!/:\\?\/|%3A/.test(text)) return text;
  return text.replace(URL_PASSWORD, (_, ...groups) => {
    const [kept, secret] = groups.filter(Boolean);
    return kept + mask(secret, 'url-credentials');
  });
}

/** Masks what is a secret by its look alone. */
export function maskShapes(text: string, mask: Mask): string {
  SHAPES.lastIndex = 0;
  if (!SHAPES.test(text)) return text;
  return text.replace(SHAPES, (found: string, privateKey, jwt, scheme, token, _card, at: number) => {
    if (privateKey) return mask(found, 'private-key');
    if (jwt) return found.split('.').length > 2 ? mask(found, 'jwt') : found;
    const before = text.slice(Math.max(0, at - 3), at);
    if (token) {
      // A prefix starts a word or follows an escape: `task-` holds no `sk-`.
      const isStart = /(?:^|[^a-z\d]|%..|\\[nrt])$/i.test(before);
      return isStart && /[A-Z\d]/.test(found) ? mask(found, 'token') : found;
    }
    if (scheme) {
      const start = found.search(/ |%20/) + (found.includes(' ') ? 1 : 3);
      const credential = found.slice(start);
      // "Basic authentication" is prose.
      if (/^[A-Z]?[a-z-]{1,18}\.?$/.test(credential)) return found;
      if (found.startsWith('basic') && !looksRandom(credential)) return found;
      return found.slice(0, start) + mask(credential, 'authorization');
    }
    const isPartOfNumber = /\d[.-]$|_-$/.test(before);
    return !isPartOfNumber && isCard(found.replace(/\D/g, '')) ? mask(found, 'card') : found;
  });
}
