/** A file that cannot be read or written. The message names the file, the place and the cause. */
export class FormatError extends Error {
  override readonly name: string = 'FormatError';
}

/** A piece of a file as a message shows it: in quotes, on one line and short. */
export function quote(text: string): string {
  const shown = text.length > 40 ? `${text.slice(0, 40)}…` : text;
  return `"${shown.replace(/\p{Cc}/gu, '\ufffd')}"`;
}
