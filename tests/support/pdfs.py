import pypdfium2
import zxingcpp


def page_texts(content):
    pages = pypdfium2.PdfDocument(content)
    return [" ".join(page.get_textpage().get_text_range().split()) for page in pages]


def scanned_links(content):
    """What a phone's camera would read from each page."""
    pages = (page.render(scale=2).to_pil() for page in pypdfium2.PdfDocument(content))
    return [code.text for page in pages for code in zxingcpp.read_barcodes(page)]


def ink_outside_margins(content, margin=24):
    found = []
    for number, page in enumerate(pypdfium2.PdfDocument(content), 1):
        image = page.render(scale=1, grayscale=True).to_pil().convert("L")
        box = image.point(lambda shade: 255 - shade).getbbox()
        if box and min(box[0], box[1], image.width - box[2], image.height - box[3]) < margin:
            found.append(number)
    return found
