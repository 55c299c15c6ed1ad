/** `marginTop` becomes `margin-top`. */
export function hyphenate(camelCase: string): string {
  return camelCase.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}
