// Parsers for the kinds of value that several flags take.
import { InvalidArgumentError } from 'commander';

/** For a number whose range the library checks. */
export function parseNumber(text: string): number {
  if (!/^\d+(\.\d+)?$/.test(text)) throw new InvalidArgumentError('Give a number.');
  return Number(text);
}

export function parsePositive(text: string): number {
  if (!/^\d*\.?\d+$/.test(text) || Number(text) === 0) throw new InvalidArgumentError('Give a number above 0.');
  return Number(text);
}

export function parseCount(least: number, most = Infinity): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least}${most < Infinity ? ` to ${most}` : ''}.`);
  };
}

/** `256MB` and `256M` are decimal, `256MiB` is binary, and a bare number is bytes. */
export function parseBytes(text: string): number {
  const [, amount, prefix = '', binary] = /^\s*(\d+(?:\.\d+)?)\s*(?:([kmgt])(i)?)?b?\s*$/i.exec(text) ?? [];
  const power = ['', 'k', 'm', 'g', 't'].indexOf(prefix.toLowerCase());
  const bytes = Number(amount) * (binary ? 1024 : 1000) ** power;
  if (!(bytes >= 1)) throw new InvalidArgumentError('Give a size such as 256MB or 1GiB.');
  return Math.floor(bytes);
}
