import { utils, write } from "@e965/xlsx";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { openFile } from "../src/containers/open.js";
import { bytesOf, faultOf, listsOf, read, workbookOf } from "./helpers.js";

const SHEET = "xl/worksheets/sheet1.xml";
const sheetsOf = async (bytes) => (await openFile({ name: "book", bytes })).sheets;
const cellsOf = async (bytes) => (await sheetsOf(bytes))[0].rows;
const number = (v, z) => ({ t: "n", v, z });

/** A workbook of one sheet. `sheet` and `book` take SheetJS's own properties. */
function bookOf(rows, bookType = "xlsx", { merges = [], sheet = {}, book = {} } = {}) {
  const content = { ...utils.aoa_to_sheet(rows), "!merges": merges.map(utils.decode_range), ...sheet };
  const bytes = write({ SheetNames: ["Form"], Sheets: { Form: content }, ...book }, { bookType, type: "array" });
  return new Uint8Array(bytes);
}

function edited(bytes, path, change) {
  const parts = unzipSync(bytes);
  return zipSync({ ...parts, [path]: strToU8(change(strFromU8(parts[path]))) });
}
const withData = (xml) =>
  edited(bookOf([["x"]]), SHEET, (all) => all.replace(/(?<=<sheetData>).*(?=<\/sheetData>)/, xml));
const odsWith = (xml) =>
  edited(bookOf([["x"]], "ods"), "content.xml", (all) => all.replace(/<table:table .*<\/table:table>/s, xml));
const odsRow = (text, attributes = "", cellAttributes = "") =>
  `<table:table-row${attributes}><table:table-cell office:value-type="string"${cellAttributes}><text:p>${text}</text:p></table:table-cell></table:table-row>`;

describe.each(["xlsx", "xls", "ods"])("a workbook saved as .%s", (type) => {
  test("gives its problem, with any characters", async () => {
    const rows = [
      ["Name", "1st", "2nd"],
      ["𠮷田 Zoë", "Owls 🦉", "R&D <b>"],
    ];
    expect(await listsOf(bookOf(rows, type))).toEqual({ "𠮷田 Zoë": ["Owls 🦉", "R&D <b>"] });
  });

  test("keeps the value of a number whose display rounds or decorates it", async () => {
    const row = [
      number(1.4, "0"),
      number(1.2, "0"),
      number(0.8, "0%"),
      number(1200, "#,##0"),
      number(3, "0.00"),
      0.1 + 0.2,
    ];
    expect(await cellsOf(bookOf([row], type))).toEqual([["1.4", "1.2", "0.8", "1200", "3", "0.3"]]);
  });

  test("gives dates and times in one form, to the second", async () => {
    const row = [number(46_266, "yyyy"), number(46_266.75, "m/d/yy"), number(0.375, "h:mm")];
    expect(await cellsOf(bookOf([row], type))).toEqual([["2026-09-01", "2026-09-01 18:00:00", "09:00"]]);
  });

  test("repeats a supervisor who is merged over several topics, but not a title", async () => {
    const rows = [["Topics 2026"], [], ["Supervisor", "Topic"], ["Dr Li", "Owls"], [null, "Bees"], ["Dr Roy", "Moths"]];
    expect(await cellsOf(bookOf(rows, type, { merges: ["A1:B2", "A4:A5"] }))).toEqual([
      ["Topics 2026", ""],
      ["", ""],
      ["Supervisor", "Topic"],
      ["Dr Li", "Owls"],
      ["Dr Li", "Bees"],
      ["Dr Roy", "Moths"],
    ]);
  });
});

describe("what is displayed", () => {
  test.each(["xlsx", "xls"])("an id in .%s keeps its zeros and its prefix", async (type) => {
    const row = [number(7, "000000"), number(42, '"S"0000'), number(123_456, "000-000"), number(20, '0" seats"')];
    expect(await cellsOf(bookOf([row], type))).toEqual([["000007", "S0042", "123-456", "20"]]);
  });

  test("an id in .ods is taken from the text that the file holds", async () => {
    const row = odsRow("007").replace('"string"', '"float" office:value="7"');
    expect(await cellsOf(odsWith(`<table:table table:name="A">${row}</table:table>`))).toEqual([["007"]]);
  });

  test.each(["xlsx", "xls"])("dates in .%s may count from 1904", async (type) => {
    const book = { Workbook: { WBProps: { date1904: true } } };
    const rows = [[number(44_804, "yyyy-mm-dd"), number(0.5, "h:mm")]];
    expect(await cellsOf(bookOf(rows, type, { book }))).toEqual([["2026-09-01", "12:00"]]);
  });

  test("a built-in East Asian date is a date, unless the workbook gives its number another format", async () => {
    const renumbered = (format) =>
      edited(bookOf([[number(46_266, format)]]), "xl/styles.xml", (xml) =>
        xml.replace(/numFmtId="(14|60)"/g, 'numFmtId="57"'),
      );
    expect(await cellsOf(renumbered("m/d/yy"))).toEqual([["2026-09-01"]]);
    expect(await cellsOf(renumbered("000000"))).toEqual([["046266"]]);
  });

  test("the later of two answers on one day counts, although the format shows only the day", async () => {
    const at = (hour) => number(46_266 + hour / 24, "dd/mm/yyyy");
    const rows = [
      ["Timestamp", "Id", "A", "B"],
      [at(11), 20260001234, 0.1 + 0.2, 0.3],
      [at(9), 20260001234, 1, 2],
    ];
    expect(await listsOf(bookOf(rows), { scores: true })).toEqual({ 20260001234: [["A", "B"]] });
  });

  test.each([
    [
      "a number holds in each column",
      [
        ["", "A", "B"],
        ["ann", 1],
      ],
      ["B2:C2"],
      ["ann", "1", "1"],
    ],
    [
      "a remark does not",
      [
        ["", "A", "B"],
        ["ann", "absent"],
      ],
      ["B2:C2"],
      ["ann", "absent", ""],
    ],
    [
      "a wide column stays one",
      [
        ["", "A", null, "B"],
        ["ann", 1, null, 2],
      ],
      ["B1:C1", "B2:C2"],
      ["ann", "1", "", "2"],
    ],
    ["a tall row stays one", [["ann", 1], [], ["bob", 2]], ["A1:A2", "B1:B2"], ["", ""]],
    [
      "what is covered is gone",
      [
        ["Li", "Owls"],
        ["old", "Bees"],
      ],
      ["A1:A2"],
      ["Li", "Bees"],
    ],
  ])("of merged cells, %s", async (_, rows, merges, secondRow) => {
    expect((await cellsOf(bookOf(rows, "xlsx", { merges })))[1]).toEqual(secondRow);
  });

  test("a merged supervisor keeps the group of each topic", async () => {
    const rows = [
      ["Topic", "Capacity", "Supervisor"],
      ["A", 1, "Li"],
      ["B", 1],
      ["C", 1, "Roy"],
    ];
    const { problem } = await read({ choices: "Name,1st\nann,A", places: bookOf(rows, "xlsx", { merges: ["C2:C3"] }) });
    expect(problem.places.map(({ group }) => group)).toEqual(["Li", "Li", "Roy"]);
  });

  test("hidden rows are read, with a note", async () => {
    const note = ["Read 1 hidden row too: 2. To leave a row out, delete it."];
    const sheet = { "!rows": [{}, { hidden: true }, { hidden: true }] };
    expect(await sheetsOf(bookOf([["a"], ["b"], [], ["c"]], "xlsx", { sheet }))).toMatchObject([
      { rows: [["a"], ["b"], [""], ["c"]], notes: note },
    ]);
    const rows = odsRow("a") + odsRow("b", ' table:visibility="filter"');
    expect((await sheetsOf(odsWith(`<table:table table:name="A">${rows}</table:table>`)))[0].notes).toEqual(note);
  });
});

test("the report of a reading has the note on hidden rows", async () => {
  const rows = [
    ["Name", "1st"],
    ["ann", "A"],
    ["bob", "B"],
  ];
  const { readings } = await read(bookOf(rows, "xlsx", { sheet: { "!rows": [{}, { hidden: true }] } }));
  expect(readings[0].notes.join()).toContain("1 hidden row");
});

describe("what other programs write", () => {
  const text = (words) => `<c t="inlineStr"><is><t>${words}</t></is></c>`;

  test.each([
    ["cells without references", `<row>${text("a")}<c/>${text("b")}</row>`, ["a", "", "b"]],
    ["references to characters beyond the basic plane", `<row>${text("&#134071;&#x1F989;&#60;")}</row>`, ["𠮷🦉<"]],
    ["an accent in a formula's text", '<row><c t="str"><f>A9</f><v>Zo&#235;</v></c></row>', ["Zoë"]],
    ["a formula whose result is empty", `<row><c t="str"><f>""</f><v></v></c>${text("a")}</row>`, ["", "a"]],
    ["an id of 18 digits", '<row><c t="n" r="B1"><v>123456789012345678</v></c></row>', ["", "123456789012345678"]],
  ])("%s", async (_, xml, row) => {
    expect(await cellsOf(withData(xml))).toEqual([row]);
  });

  test("an empty shared string", async () => {
    const bytes = edited(await workbookOf({ Form: "a,b" }), "xl/sharedStrings.xml", (xml) =>
      xml.replace(/<si>.*?<\/si>/, "<si/>"),
    );
    expect(await cellsOf(bytes)).toEqual([["", "b"]]);
  });

  test("no list of content types", async () => {
    const { "[Content_Types].xml": _, ...parts } = unzipSync(await workbookOf({ Form: "a,b" }));
    expect(await cellsOf(zipSync(parts))).toEqual([["a", "b"]]);
  });

  test("a chart sheet is passed over", async () => {
    const { [SHEET]: _, ...parts } = unzipSync(await workbookOf({ Chart: "x", Form: "Name,1st\nann,A" }));
    const chart = zipSync({ ...parts, "xl/chartsheets/sheet1.xml": strToU8("<chartsheet><sheetViews/></chartsheet>") });
    const bytes = edited(chart, "xl/_rels/workbook.xml.rels", (xml) =>
      xml.replace(/<Relationship [^>]*worksheets\/sheet1[^>]*>/, (tag) => tag.replaceAll("worksheet", "chartsheet")),
    );
    expect(await listsOf(bytes)).toEqual({ ann: ["A"] });
  });

  test.each([
    '<c r="C2" t="e"><v>#REF!</v></c>',
    '<c r="C2" t="e"><v>#SPILL!</v></c>',
    '<c r="C2"><f>Z9</f><v></v></c>',
    '<c t="n" r="C2"><f t="shared" si="0"/></c>',
  ])("%s is a fault, not a blank", async (cell) => {
    const bytes = edited(await workbookOf({ Form: "Name,1st,2nd\nann,A,B" }), SHEET, (xml) =>
      xml.replace(/<c r="C2".*?<\/c>/, cell),
    );
    expect((await faultOf(bytes)).issues).toMatchObject([
      { row: 2, column: 3, message: expect.stringContaining('sheet "Form"') },
    ]);
  });

  test("a file that is cut short is damaged, not shorter", async () => {
    const rows = Array.from({ length: 2000 }, (_, i) => [i]);
    const xlsx = edited(bookOf(rows), SHEET, (xml) => xml.slice(0, xml.length / 2));
    for (const bytes of [xlsx, bookOf(rows, "xls").subarray(0, 20_480)])
      await expect(cellsOf(bytes)).rejects.toThrow("damaged");
  });

  test("Excel 95 is read, unless its encoding matters", async () => {
    expect(await cellsOf(bookOf([["Zoe"]], "biff5"))).toEqual([["Zoe"]]);
    const accented = Buffer.from(bookOf([["Zoe"]], "biff5"));
    accented.write("Zoë", accented.indexOf("Zoe"), "latin1");
    await expect(cellsOf(accented)).rejects.toThrow("old encoding");
  });
});

describe("sheets", () => {
  const TWO = { Old: "Name,1st\nann,A", New: "Name,1st\nann,B" };

  test("two sheets of choices are asked about, unless one is hidden", async () => {
    const { alternatives } = await faultOf(await workbookOf(TWO));
    expect(alternatives.map(({ options }) => options)).toEqual([{ sheet: "Old" }, { sheet: "New" }]);
    const hidden = edited(await workbookOf(TWO), "xl/workbook.xml", (xml) =>
      xml.replace('name="Old"', 'name="Old" state="hidden"'),
    );
    expect(await listsOf(hidden)).toEqual({ ann: ["B"] });
    expect(await listsOf(hidden, { sheet: "old" })).toEqual({ ann: ["A"] });
    expect((await faultOf(hidden, { sheet: "Nwe" })).message).toContain('Did you mean "New"?');
  });

  test("a sheet of an .ods file is hidden by its style", async () => {
    const style = '<style:style style:name="off"><style:table-properties table:display="false"/></style:style>';
    const table = (name, styleName) =>
      `<table:table table:name="${name}" table:style-name="${styleName}">${odsRow("a")}</table:table>`;
    const sheets = await sheetsOf(odsWith(style + table("R&amp;D", "off") + table("New", "on")));
    expect(sheets).toMatchObject([
      { sheet: "R&D", hidden: true },
      { sheet: "New", hidden: false },
    ]);
  });
});

describe("a zip", () => {
  const csv = bytesOf("Name,1st\nann,A");

  test("stands for the one table in it", async () => {
    const clutter = { "__MACOSX/._Form.csv": bytesOf("x"), "Read me.txt": bytesOf("Hello") };
    expect(await listsOf(zipSync({ "export/Form.csv": csv, ...clutter }))).toEqual({ ann: ["A"] });
    expect(await listsOf(zipSync({ "Form.xlsx": await workbookOf({ Form: "Name,1st\nann,A" }) }))).toEqual({
      ann: ["A"],
    });
  });

  test("with several tables, or with another zip, says so", async () => {
    expect((await faultOf(zipSync({ "a.csv": csv, "b.csv": csv }))).message).toContain(
      'several tables: "a.csv", "b.csv"',
    );
    expect((await faultOf(zipSync({ "a.zip": zipSync({ "a.csv": csv }) }))).message).toContain("another zip");
  });
});

describe("the limits", () => {
  const table = (row) => `<table:table table:name="A">${row}</table:table>`;
  const repeated = odsRow("a", ' table:number-rows-repeated="1000000"', ' table:number-columns-repeated="16000"');

  test.each([
    [
      "one cell in the far corner",
      withData('<row r="1000000"><c r="XFD1000000"><v>1</v></c></row>'),
      "30,000,000 cells",
    ],
    ["one cell far down", withData('<row r="900000000"><c r="A900000000"><v>1</v></c></row>'), "2,000,000 rows"],
    ["one cell that is repeated", odsWith(table(repeated)), "30,000,000 cells"],
  ])("%s is refused before the sheet is filled in", async (_, bytes, words) => {
    expect((await faultOf(bytes)).message).toContain(words);
  });

  test("a merge, a link and a width over the whole sheet cost nothing", async () => {
    const whole = 'ref="A1:XFD1048576"';
    const bytes = edited(bookOf([["a"]]), SHEET, (xml) =>
      xml
        .replace("<sheetData>", '<cols><col min="1" max="999999999" width="9"/></cols><sheetData>')
        .replace(
          "</sheetData>",
          `</sheetData><mergeCells><mergeCell ${whole}/></mergeCells><hyperlinks><hyperlink ${whole} location="A1"/></hyperlinks>`,
        ),
    );
    expect(await cellsOf(bytes)).toEqual([["a"]]);
  });

  test.each(["xl/workbook.xml", "table.csv"])(
    "the unpacked size of %s is checked, declared truly or not",
    async (path) => {
      const declaring = (size) => {
        const bytes = zipSync({ [path]: new Uint8Array(1_000_000) }, { level: 0 });
        const view = new DataView(bytes.buffer);
        view.setUint32(view.getUint32(bytes.length - 6, true) + 24, size, true);
        return bytes;
      };
      expect((await faultOf(declaring(2 ** 30))).message).toContain("unpacked bytes");
      expect((await faultOf(declaring(10))).message).toContain("damaged");
    },
  );
});
