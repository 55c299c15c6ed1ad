/** A PDF stream object. */
export const stream = (dictionary, content) =>
  `<<${dictionary}/Length ${content.length}>>\nstream\n${content}\nendstream`;

/**
 * The bytes of a PDF. A page is `{ content, width, height, resources, extra }`, with Helvetica as `/F`.
 * `objects` are numbered from 3, and `catalog` is added to the catalog.
 */
export function makePdf(pages, { objects = [], catalog = '' } = {}) {
  const list = [pages].flat();
  const numberOf = (index) => 3 + objects.length + 2 * index;
  const bodies = [
    `<</Type/Catalog/Pages 2 0 R${catalog}>>`,
    `<</Type/Pages/Kids[${list.map((_, index) => `${numberOf(index)} 0 R`).join(' ')}]/Count ${list.length}>>`,
    ...objects,
    ...list.flatMap(({ content = '', width = 100, height = 100, fonts = '', resources = '', extra = '' }, index) => [
      `<</Type/Page/Parent 2 0 R/MediaBox[0 0 ${width} ${height}]/Contents ${numberOf(index) + 1} 0 R${extra}` +
        `/Resources<</Font<</F<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>${fonts}>>${resources}>>>>`,
      stream('', content),
    ]),
  ];
  let [pdf, table] = ['%PDF-1.7\n', ''];
  bodies.forEach((body, index) => {
    table += `${String(pdf.length).padStart(10, '0')} 00000 n \n`;
    pdf += `${index + 1} 0 obj\n${body}\nendobj\n`;
  });
  const size = bodies.length + 1;
  const end = `xref\n0 ${size}\n0000000000 65535 f \n${table}trailer\n<</Size ${size}/Root 1 0 R>>\nstartxref\n${pdf.length}\n%%EOF\n`;
  return Buffer.from(pdf + end, 'latin1');
}

/** A page of slanted lines, curves and text, on which a seam or a shift would show. */
export function busyPage(width, height) {
  const marks = Array.from({ length: 60 }, (_, i) => {
    const [x, y] = [(i * 131.7) % width, (i * 71.3) % height];
    return `${(i % 5) / 5} ${(i % 3) / 3} 0.6 RG ${x} 0 m ${width - x} ${y} ${y} ${x} ${width} ${y} c S BT /F 30 Tf ${x} ${y} Td (Room ${i}) Tj ET`;
  });
  return { width, height, content: `3 w ${marks.join('\n')}` };
}
