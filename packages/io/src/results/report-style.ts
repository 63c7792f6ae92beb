/** The report's style sheet: black on white, on A4 or Letter. The bars are borders, which print where backgrounds do not. */
export const REPORT_STYLE = `
@page { margin: 16mm 16mm 18mm; @bottom-right { content: counter(page) " / " counter(pages); font: 9pt system-ui, sans-serif; } }
* { box-sizing: border-box; }
body { font: 10.5pt/1.4 system-ui, sans-serif; color: #111; background: #fff; margin: 0 auto; max-width: 190mm; overflow-wrap: anywhere; }
@media screen { body { padding: 12mm 6mm; } }
h1 { font-size: 22pt; margin: 0 0 2mm; }
h2 { font-size: 14pt; margin: 8mm 0 2mm; }
h3 { font-size: 11.5pt; margin: 0; }
h2, h3, .about { break-after: avoid; }
p, ul { margin: 0 0 2mm; }
ul { padding-left: 5mm; }
.lead { font-size: 13pt; }
.status { border: 1px solid #111; border-left-width: 4px; padding: 2mm 3mm; margin: 4mm 0; }
.about { color: #444; font-size: 9.5pt; margin: 0; }
.new-page { break-before: page; }
table { border-collapse: collapse; width: 100%; margin-top: 1.5mm; }
th, td { text-align: left; vertical-align: top; padding: 0.7mm 3mm 0.7mm 0; border-bottom: 1px solid #ccc; }
thead th { font-size: 9pt; border-bottom-color: #111; }
tr, li, .chart, .place { break-inside: avoid; }
.number { width: 10mm; color: #444; white-space: nowrap; }
.chart { margin: 0 0 4mm; }
.chart caption { text-align: left; font-weight: 600; }
.chart th, .chart td { border: 0; font-weight: normal; vertical-align: middle; white-space: nowrap; }
.chart th { width: 28mm; }
.chart .number { width: 16mm; text-align: right; color: inherit; }
.bar { border-top: 4mm solid #2f5d8a; }
.place { padding-top: 5mm; }
.place.long { break-inside: auto; }
.place table { table-layout: fixed; }
.timetable { font-size: 9pt; overflow-wrap: break-word; }
`;
