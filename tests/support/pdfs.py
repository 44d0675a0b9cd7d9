import pypdfium2
import zxingcpp


def scanned_links(content):
    """What a phone's camera would read from each page."""
    pages = (page.render(scale=2).to_pil() for page in pypdfium2.PdfDocument(content))
    return [code.text for page in pages for code in zxingcpp.read_barcodes(page)]
