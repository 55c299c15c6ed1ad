/** An address that is no URL comes back as written, so that a warning can name it. */
export function absoluteUrl(address: string, base: string): string {
  return URL.canParse(address, base) ? new URL(address, base).href : address;
}
