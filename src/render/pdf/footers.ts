import {
  type PDFContext,
  PDFDict,
  PDFName,
  PDFObjectCopier,
  type PDFPageLeaf,
  PDFRawStream,
  type PDFRef,
} from '@cantoo/pdf-lib';
import type { PrintDocument, PrintStyle } from './job.js';
import { COMMON_CSS, DOCUMENT_CLASS } from './page-style.js';
import { pagesOf, parsePdf } from './pages.js';
import type { Tab } from './tab.js';

const FOOTER = PDFName.of('Footer');

/** A strip as wide as the paper and as high as its bottom margin. A long footer takes a second line. */
function footerCss({ paper }: PrintStyle): string {
  return `${COMMON_CSS}
@page { size: ${paper === 'a4' ? '210mm' : '8.5in'} 18mm; margin: 3mm 15mm 0 }
.${DOCUMENT_CLASS} { display: flex; gap: 8mm; font-size: 8pt; line-height: 1.2; color: #333; break-before: page }
p { flex: 1; margin: 0; max-height: 2.4em; overflow: hidden; overflow-wrap: anywhere }`;
}

function escapeHtml(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
}

/**
 * CSS cannot count the pages of a part, so footers are printed once the counts are known, each on
 * a small page of its own, and laid over the real pages.
 */
export async function addFooters(
  tab: Tab,
  style: PrintStyle,
  documents: readonly PrintDocument[],
  sheets: readonly PDFPageLeaf[][],
): Promise<void> {
  const bodies = sheets.flatMap((pages, index) =>
    pages.map((_, page) => {
      const label = style.pageLabel.replaceAll('{page}', `${page + 1}`).replaceAll('{pages}', `${pages.length}`);
      return `<p>${escapeHtml(documents[index].footer)}</p>${escapeHtml(label)}`;
    }),
  );
  const printed = await parsePdf(await tab({ css: footerCss(style), language: style.language, bodies }));
  const strips = pagesOf(printed);
  if (strips.length !== bodies.length) throw new Error(`${bodies.length} footers took ${strips.length} pages`);

  const copiers = new Map<PDFContext, PDFObjectCopier>();
  for (const [index, page] of sheets.flat().entries()) {
    const copier = copiers.get(page.context) ?? PDFObjectCopier.for(printed.context, page.context);
    copiers.set(page.context, copier);
    overlay(page, strips[index], copier);
  }
}

function overlay(page: PDFPageLeaf, strip: PDFPageLeaf, copier: PDFObjectCopier): void {
  const { context } = page;
  const drawing = strip.Contents() as PDFRawStream;
  // On a page turned sideways, the strip goes in the middle.
  const shift = (page.MediaBox().asRectangle().width - strip.MediaBox().asRectangle().width) / 2;
  const form = context.obj({
    Type: 'XObject',
    Subtype: 'Form',
    BBox: copier.copy(strip.MediaBox()),
    Matrix: [1, 0, 0, 1, shift, 0],
    Resources: copier.copy(strip.Resources() as PDFDict),
    Filter: drawing.dict.get(PDFName.of('Filter')),
  });
  const resources = page.Resources() as PDFDict;
  const forms = resources.lookupMaybe(PDFName.XObject, PDFDict)?.clone() ?? context.obj({});
  forms.set(FOOTER, context.register(PDFRawStream.of(form, drawing.contents)));
  resources.set(PDFName.XObject, forms);

  const operators = (text: string): PDFRef => context.register(context.stream(text));
  page.set(
    PDFName.Contents,
    context.obj([operators('q\n'), page.get(PDFName.Contents), operators(`\nQ ${FOOTER} Do`)]),
  );
}
