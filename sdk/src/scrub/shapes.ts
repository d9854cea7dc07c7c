/** Takes a secret and the name of the rule that found it, and gives what stands in its place. */
export type Mask = (secret: string, rule: string) => string;

// Every pattern here either has a bounded length or consumes all that it scans, which keeps time linear.
const URL_PASSWORD =
  /(:\/\/[^\s:/?#"[]{0,128}:)(?!\d{1,5}[/?#,])((?:(?!:\/\/|\/@)[^\s?"]){1,128}|(?:(?!:\/\/)[^\s"@]){1,2048})(?=@)|(:\/\/)(?![A-Za-z]{1,64}@)([\w%+=.~-]{20,512})(?=@)|(\w:)([^\s:@]{1,128})(?=@tcp\()/g;
const PRIVATE_KEY = /-----BEGIN [A-Z ]{0,24}PRIVATE KEY[\s\S]*?(?:-----END [A-Z ]{0,40}-----|$)/;
const JWT = /eyJ[\w-]{7,}(?:\.[\w-]+){0,4}/;
const SCHEME = /\b(?:[Bb]earer|BEARER|Basic)(?: |%20)[\w.~+/-]{6,}=*/;
const TOKEN =
  /\b(?:(?:[sr]k_(?:live|test)_|whsec_|gh[pousr]_|github_pat_|glpat-|xox[abeprs]-|xapp-|sk-|shpat_|sntry[su]_|pypi-|AIza|ya29\.|GOCSPX-)[\w-]{16,}|(?:npm|hf)_[A-Za-z\d]{30,}|SG\.[\w-]{22}\.[\w-]{20,}|A[KS]IA[A-Z\d]{16}\b|hooks\.slack\.com\/services\/[\w/]+)/;
const CARD = /\b[2-6]\d{3}(?:\d{10,12}|(?:[ -]\d{4}){3}|[ -]\d{6}[ -]\d{4,5})\b/;
const ISSUER = /^(?:(?:4\d|5[1-5]|2[2-7]|35|6[0245])\d{14}|3[47]\d{13}|3[068]\d{12})$/;

const SHAPES = new RegExp(
  [PRIVATE_KEY, JWT, SCHEME, TOKEN, CARD].map(({ source }) => `(${source})`).join('|'),
  'g',
);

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
  if (!text.includes('@')) return text;
  return text.replace(
    URL_PASSWORD,
    (_, a, b, c, d, e, f) => (a ?? c ?? e) + mask(b ?? d ?? f, 'url-credentials'),
  );
}

/** Masks what is a secret by its look alone. */
export function maskShapes(text: string, mask: Mask): string {
  SHAPES.lastIndex = 0;
  if (!SHAPES.test(text)) return text;
  return text.replace(SHAPES, (found: string, privateKey, jwt, scheme, token, _card, at: number) => {
    if (privateKey) return mask(found, 'private-key');
    if (jwt) return found.split('.').length > 2 ? mask(found, 'jwt') : found;
    if (token) return /[A-Z\d]/.test(found) ? mask(found, 'token') : found;
    if (scheme) {
      const start = found.search(/ |%20/) + (found.includes(' ') ? 1 : 3);
      const credential = found.slice(start);
      // "Basic authentication" is prose.
      if (/^[A-Z]?[a-z-]{1,18}\.?$/.test(credential)) return found;
      return found.slice(0, start) + mask(credential, 'authorization');
    }
    const isPartOfNumber = /\d[.-]$|_-$/.test(text.slice(Math.max(0, at - 2), at));
    return !isPartOfNumber && isCard(found.replace(/\D/g, '')) ? mask(found, 'card') : found;
  });
}
