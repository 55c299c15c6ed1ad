// Embedded files, each associated with the whole document. ISO 32000-1, section 7.11, and ISO 19005-3, annex E.
import type { Attachment } from '../../../../src/page/pdf/options.js';
import type { PdfFile, Reference } from './file.js';
import { bytesOfText, dateString, name, textEntry, textString } from './strings.js';

function writeAttachment(file: PdfFile, attachment: Attachment, date: Date | undefined): Reference {
  const { data, mimeType = 'application/octet-stream', relationship = 'Unspecified', description } = attachment;
  const bytes = typeof data === 'string' ? Buffer.from(data) : data;
  const stream = file.addStream(
    `/Type/EmbeddedFile/Subtype${name(mimeType)}/Params<</Size ${bytes.length}${date ? `/ModDate${dateString(date)}` : ''}>>`,
    bytes,
  );
  return file.add(
    `<</Type/Filespec${textEntry('F', attachment.name.replace(/[^ -~]/gu, '_'))}${textEntry('UF', attachment.name)}` +
      `${textEntry('Desc', description)}/AFRelationship/${relationship}/EF<</F ${stream}/UF ${stream}>>>>`,
  );
}

/** Gives the entries for the catalog. */
export function writeAttachments(file: PdfFile, attachments: readonly Attachment[], date: Date | undefined): string {
  if (attachments.length === 0) return '';
  const written = attachments.map((each) => ({ key: each.name, reference: writeAttachment(file, each, date) }));
  const names = written
    .toSorted((a, b) => Buffer.compare(bytesOfText(a.key), bytesOfText(b.key)))
    .map(({ key, reference }) => `${textString(key)} ${reference}`);
  return `/AF[${written.map(({ reference }) => reference).join(' ')}]/Names<</EmbeddedFiles<</Names[${names.join(' ')}]>>>>`;
}
