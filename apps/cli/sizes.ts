import { InvalidArgumentError } from 'commander';

/** `256MB` and `256M` are decimal, `256MiB` is binary, and a bare number is bytes. */
export function parseBytes(text: string): number {
  const [, amount, prefix = '', binary] = /^\s*(\d+(?:\.\d+)?)\s*(?:([kmgt])(i)?)?b?\s*$/i.exec(text) ?? [];
  const bytes = Number(amount) * (binary ? 1024 : 1000) ** (prefix ? 'kmgt'.indexOf(prefix.toLowerCase()) + 1 : 0);
  if (!(bytes >= 1)) throw new InvalidArgumentError('Give a size such as 256MB or 1GiB.');
  return Math.floor(bytes);
}
