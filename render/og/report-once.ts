// A caller who comes from `next/og` passes no `onWarning`, and must still hear why a part of the picture is missing.
import type { Warning } from '../../src/base/warnings.js';

/** Hosts may come from users' input, so there is an end to them. */
const MOST_REPORTS = 32;
const reported = new Set<string>();

/** What makes two warnings the same news, and what to do about it. Undefined for one that is no news. */
function newsOf({ code, message }: Warning): readonly [subject: string, advice: string] | undefined {
  if (code === 'RESOURCE_REFUSED' || code === 'RESOURCE_FAILED')
    return [code + (/https?:\/\/([^/\s]+)/.exec(message)?.[1] ?? ''), ''];
  if (message.startsWith('Tailwind has no class')) return ['tw', ''];
  if (code !== 'MISSING_GLYPH') return undefined;
  const character = String.fromCodePoint(parseInt(/U\+(\w+)/.exec(message)![1], 16));
  return /\p{Extended_Pictographic}|\p{Emoji_Component}/u.test(character)
    ? ['emoji', ': pass an emoji font, such as Noto Color Emoji, in the fonts option, or install one on the machine']
    : ['glyph', ': pass a font that has it in the fonts option, or install one on the machine'];
}

export function reportOnce(warning: Warning): void {
  const [subject, advice] = newsOf(warning) ?? [];
  if (!subject || reported.has(subject) || reported.size >= MOST_REPORTS) return;
  reported.add(subject);
  process.emitWarning(warning.message + advice, { type: 'QuoinWarning', code: warning.code });
}
