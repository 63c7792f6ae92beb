/** The report's style sheet: black on white, on A4 or Letter. The bars are borders, which print where backgrounds do not. */
export const REPORT_STYLE = `
@page { margin: 16mm 16mm 18mm; @bottom-right { content: counter(page) " / " counter(pages); font: 9pt system-ui, sans-serif; } }
@page timetable { size: landscape; }
* { box-sizing: border-box; }
body { font: 10pt/1.35 system-ui, sans-serif; color: #111; background: #fff; margin: 0 auto; overflow-wrap: anywhere; }
@media screen { body { max-width: 190mm; padding: 12mm 6mm; } }
h1 { font-size: 22pt; margin: 0 0 2mm; }
h2 { font-size: 14pt; margin: 8mm 0 2mm; }
h3 { font-size: 11.5pt; margin: 0; }
h2 { break-after: avoid; }
p, ul { margin: 0 0 2mm; }
ul { padding-left: 5mm; }
.lead { font-size: 13pt; }
.status { border: 1px solid #111; border-left-width: 4px; padding: 2mm 3mm; margin: 4mm 0; }
.about { color: #444; font-size: 9.5pt; margin: 0; }
.new-page { break-before: page; }
thead { break-inside: avoid; }
table { border-collapse: collapse; width: 100%; margin-top: 1.5mm; }
th, td { text-align: left; vertical-align: top; padding: 0.5mm 3mm 0.5mm 0; border-bottom: 1px solid #ccc; }
thead th { font-size: 9pt; border-bottom-color: #111; }
tr, li, .chart, .list { break-inside: avoid; }
.number { width: 10mm; color: #444; white-space: nowrap; }
.chart { margin: 0 0 4mm; }
.chart caption { text-align: left; font-weight: 600; }
.chart th, .chart td { border: 0; font-weight: normal; vertical-align: middle; white-space: nowrap; }
.chart th { width: 28mm; }
.chart .number { width: 16mm; text-align: right; color: inherit; }
.bar { border-top: 4mm solid #2f5d8a; }
.list { table-layout: fixed; margin-top: 6mm; }
.list.long { break-inside: auto; }
.list .title { border: 0; padding: 0 0 1mm; }
.timetable { page: timetable; }
.wide { font-size: 9pt; overflow-wrap: break-word; }
`;
