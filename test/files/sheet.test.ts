import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import readWorkbook from 'read-excel-file/node';
import { expect, it } from 'vitest';
import writeWorkbook from 'write-excel-file/node';
import { readSpreadsheet, toCsv, toXlsx } from '../../src/files/sheet.js';
import { scratchFile } from './scratch.js';

const rowsOf = async (data: string | Uint8Array) => (await readSpreadsheet(scratchFile('f', data))).sheets[0].rows;

it('keeps text from running as a formula in CSV, and numbers as numbers', () => {
  expect(toCsv([['=1+1', '-x', ' @a', 'a;=b', -1.5, '007', undefined]])).toBe(`'=1+1,'-x,' @a,"a;=b",-1.5,007,\n`);
});

it('keeps text as text and numbers as numbers in XLSX', async () => {
  const rows = [
    ['id', 'points'],
    ['007', 7.5],
    ['=1+1 <&>', 0],
  ];
  const bytes = await toXlsx([{ name: 'Grades', rows }]);
  expect(await readWorkbook(Buffer.from(bytes))).toEqual([{ sheet: 'Grades', data: rows }]);
  expect(strFromU8(unzipSync(bytes)['xl/worksheets/sheet1.xml'])).not.toContain('<f>');
  expect(await toXlsx([{ name: 'Grades', rows }])).toEqual(bytes);
});

it('writes no character that XML forbids', async () => {
  const parts = unzipSync(await toXlsx([{ name: 'a/b', rows: [['a\0b\x1bc\uffff']] }]));
  for (const part of Object.values(parts)) expect(strFromU8(part)).not.toMatch(/[^\P{Cc}\t\r\n]|\uffff/u);
});

it.each(['a,"b, c"\n1,2', 'a;b, c\r\n1;2\r\n', 'a\tb, c\n1\t2', 'a, "b, c"\n1,2', '"a";"b, c"\n"1";"2"'])(
  'finds the delimiter of %j',
  async (text) => {
    expect(await rowsOf(text)).toEqual([
      ['a', 'b, c'],
      ['1', '2'],
    ]);
  },
);

it('names the row of an open quotation mark', async () => {
  await expect(rowsOf('a,b\n1,2\n3,"x\n4,y\n')).rejects.toThrow('row 3 has a quotation mark that is never closed');
});

it('reads the zeros that a number format shows', async () => {
  const cells = [[{ value: 42, format: '000000' }, { value: 42 }, { value: '042' }, { value: 1234567890123 }]];
  expect(await rowsOf(await writeWorkbook(cells).toBuffer())).toEqual([['000042', '42', '042', '1234567890123']]);
});

it('refuses a sheet with a value in its last cell, but not one with only a format there', async () => {
  const parts = unzipSync(await toXlsx([{ name: 's', rows: [['a']] }]));
  const name = 'xl/worksheets/sheet1.xml';
  const withCell = (cell: string) => {
    const xml = strFromU8(parts[name]).replace('</sheetData>', `<row r="1048576">${cell}</row></sheetData>`);
    return zipSync({ ...parts, [name]: strToU8(xml) });
  };
  await expect(rowsOf(withCell('<c r="XFD1048576"><v>1</v></c>'))).rejects.toThrow('more than the limit');
  expect(await rowsOf(withCell('<c r="XFD1048576" s="0"/>'))).toEqual([['a']]);
});

it('says how to save what it cannot read', async () => {
  await expect(rowsOf(Buffer.from('d0cf11e0a1b11ae1', 'hex'))).rejects.toThrow('save it as CSV or XLSX');
  await expect(rowsOf('<html><table>')).rejects.toThrow('this is a web page');
});
