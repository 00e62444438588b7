// A sheet of address labels at exact positions: node samples/labels.mjs out/labels.pdf
import { barcode, createDocument, save } from 'refolio';

const [output = 'labels.pdf'] = process.argv.slice(2);

// A4 with two columns of seven labels. Lengths are millimetres.
const SHEET = { columns: 2, rows: 7, left: 4.65, top: 15.15, width: 99.1, height: 38.1, gap: 2.5 };
const PER_PAGE = SHEET.columns * SHEET.rows;
const mm = (length) => `${length}mm`;

const parcels = Array.from({ length: 20 }, (_, index) => ({
  number: `HL-${2041 + index}`,
  address: `Ticket Office ${index + 1}\nPier ${(index % 4) + 1}, Harbour Road\nPort Example`,
}));

async function drawLabel(canvas, { number, address }, position) {
  const bars = await barcode('code128', number);
  const link = await barcode('qr', `https://example.com/parcels/${number}`);
  const x = SHEET.left + (position % SHEET.columns) * (SHEET.width + SHEET.gap);
  const y = SHEET.top + Math.floor(position / SHEET.columns) * SHEET.height;
  canvas.transform({ translate: [mm(x), mm(y)] }, () => {
    canvas.rectangle(0, 0, mm(SHEET.width), mm(SHEET.height), { stroke: '#cfd6dd', lineWidth: 0.5, radius: '2mm' });
    canvas.text(address, '6mm', '8mm', { size: 11 });
    canvas.image(bars, '3mm', '21mm', { height: '14mm' });
    canvas.image(link, '66mm', '4mm', { width: '30mm' });
  });
}

// The document gives only the empty pages.
const sheets = createDocument({ title: 'Parcel labels' }).page({ size: 'A4' }).paragraph('');
for (let first = PER_PAGE; first < parcels.length; first += PER_PAGE) sheets.pageBreak().paragraph('');

await save(sheets.build(), output, {
  render: {
    viewer: { printActualSize: true },
    async onPage(canvas) {
      const first = (canvas.pageNumber - 1) * PER_PAGE;
      for (const [position, parcel] of parcels.slice(first, first + PER_PAGE).entries()) {
        await drawLabel(canvas, parcel, position);
      }
    },
  },
});
console.log(`Wrote ${output}`);
