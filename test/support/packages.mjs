// Workbooks and forms written a tag and a byte at a time, for what no library will write.
import { deflateRawSync, gzipSync } from "node:zlib";

const MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
const RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

/** Little-endian fields, each given as its value and its length in bytes. */
function fields(...pairs) {
  return Buffer.concat(
    pairs.map(([value, length]) => {
      const bytes = Buffer.alloc(8);
      bytes.writeBigUInt64LE(BigInt(value));
      return bytes.subarray(0, length);
    }),
  );
}

/** A gzip ends with the CRC-32 and the length. */
const checksumOf = (content) => gzipSync(content, { level: 0 }).subarray(-8).readUInt32LE();

/** An archive as PKWARE's APPNOTE lays it out. With `zip64`, every size and offset is in its wider field. */
export function zip(files, { zip64 = false, stored = false, comment = "", pack = deflateRawSync } = {}) {
  const [bodies, directory] = [[], []];
  const narrow = (value, length = 4) => [zip64 ? 2 ** (8 * length) - 1 : value, length];
  let offset = 0;
  for (const [path, text] of Object.entries(files)) {
    const [name, content] = [Buffer.from(path), Buffer.from(text)];
    const packed = stored ? content : pack(content);
    const timeField = fields([0x5455, 2], [5, 2], [1, 1], [0, 4]);
    const wideField = fields([1, 2], [24, 2], [content.length, 8], [packed.length, 8], [offset, 8]);
    const extra = Buffer.concat(zip64 ? [timeField, wideField] : []);
    const described = Buffer.concat([
      fields([45, 2], [0x800, 2], [stored ? 0 : 8, 2], [0, 4], [checksumOf(content), 4]),
      fields(narrow(packed.length), narrow(content.length), [name.length, 2], [extra.length, 2]),
    ]);
    bodies.push(fields([0x04034b50, 4]), described, name, extra, packed);
    directory.push(fields([0x02014b50, 4], [45, 2]), described, fields([0, 6], [0, 4], narrow(offset)), name, extra);
    offset += 30 + name.length + extra.length + packed.length;
  }
  const [count, size] = [Object.keys(files).length, Buffer.concat(directory).length];
  const wideEnd = [
    fields([0x06064b50, 4], [44, 8], [45, 2], [45, 2], [0, 8], [count, 8], [count, 8], [size, 8], [offset, 8]),
    fields([0x07064b50, 4], [0, 4], [offset + size, 8], [1, 4]),
  ];
  const end = [
    fields([0x06054b50, 4], [0, 4], narrow(count, 2), narrow(count, 2), narrow(size), narrow(offset)),
    fields([Buffer.byteLength(comment), 2]),
  ];
  return Buffer.concat([...bodies, ...directory, ...(zip64 ? wideEnd : []), ...end, Buffer.from(comment)]);
}

export const escaped = (text) => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
export const text = (value) => `<c t="inlineStr"><is><t>${escaped(value)}</t></is></c>`;
export const shared = (index) => `<c t="s"><v>${index}</v></c>`;

/** A string that begins with <c is a cell already. */
function cellOf(value) {
  if (value === null) return "<c/>";
  return typeof value === "number" ? `<c><v>${value}</v></c>` : value.startsWith("<c") ? value : text(value);
}

export const row = (cells, attributes = "") => `<row${attributes}>${cells.map(cellOf).join("")}</row>`;
export const merged = (...ranges) =>
  `<mergeCells>${ranges.map((range) => `<mergeCell ref="${range}"/>`).join("")}</mergeCells>`;

export function relations(list) {
  const items = list.map(
    ([id, kind, target]) => `<Relationship Id="${id}" Type="${RELATIONS}/${kind}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${items.join("")}</Relationships>`;
}

/** The parts of a workbook. A sheet is the XML of its rows, or that and the XML that follows them. */
export function parts({ sheets, strings = "", styles = "", settings = "", main = "xl/workbook.xml", lead = "" }) {
  const folder = main.slice(0, main.lastIndexOf("/") + 1);
  const entries = Object.entries(sheets);
  const listed = entries.map(
    ([name], index) => `<sheet name="${escaped(name)}" sheetId="${index + 1}" r:id="s${index}"/>`,
  );
  return {
    "_rels/.rels": relations([["main", "officeDocument", main]]),
    [main]: `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}"><sheets>${listed.join("")}</sheets>${settings}</workbook>`,
    [`${folder}_rels/${main.slice(folder.length)}.rels`]: relations([
      ...entries.map((_, index) => [`s${index}`, "worksheet", `${lead}sheets/${index}.xml`]),
      ["strings", "sharedStrings", `${lead}strings.xml`],
      ["styles", "styles", `${lead}styles.xml`],
    ]),
    [`${folder}strings.xml`]: `<sst xmlns="${MAIN}">${strings}</sst>`,
    [`${folder}styles.xml`]: `<styleSheet xmlns="${MAIN}">${styles}</styleSheet>`,
    ...Object.fromEntries(
      entries.map(([, sheet], index) => {
        const [rows, after = ""] = [sheet].flat();
        return [
          `${folder}sheets/${index}.xml`,
          `<worksheet xmlns="${MAIN}"><sheetData>${rows}</sheetData>${after}</worksheet>`,
        ];
      }),
    ),
  };
}

export const workbook = (contents, options) => zip(parts(contents), options);

/** Styles in which the format at place n is that of `s="n"`. A number is the id of a built-in one. */
export function stylesOf(formats) {
  const idOf = (format, place) => (typeof format === "number" ? format : 164 + place);
  const own = formats.map((format, place) =>
    typeof format === "number" ? "" : `<numFmt numFmtId="${idOf(format, place)}" formatCode="${escaped(format)}"/>`,
  );
  const used = formats.map((format, place) => `<xf numFmtId="${idOf(format, place)}"/>`);
  return `<numFmts>${own.join("")}</numFmts><cellXfs>${used.join("")}</cellXfs>`;
}

/** A multipart form, of parts that are each a name, its content, and any more of its headers. */
export function form(list, { boundary = "X", newline = "\r\n", preamble = "" } = {}) {
  const pieces = list.flatMap(([name, content, more = ""]) => [
    `--${boundary}${newline}Content-Disposition: form-data; name="${name}"${more}${newline}${newline}`,
    content,
    newline,
  ]);
  return {
    type: `multipart/form-data; boundary="${boundary}"`,
    body: Buffer.concat([preamble, ...pieces, `--${boundary}--`].map((piece) => Buffer.from(piece))),
  };
}
