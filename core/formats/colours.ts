// biome-ignore lint/suspicious/noControlCharactersInRegex: escape sequences are the subject
const ESCAPES = /\x1b(?:\[[0-?]{0,64}[ -/]{0,4}[@-~]|\][^\x07\x1b]{0,2048}(?:\x07|\x1b\\)|\([AB0])/g;

/** Removes the colour, cursor and link codes that programs write for a terminal. */
export function stripColours(text: string): string {
  return text.includes('\x1b') ? text.replace(ESCAPES, '') : text;
}
