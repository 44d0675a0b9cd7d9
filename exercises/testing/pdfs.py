"""Looking at a PDF as a reader does, with a renderer apart from the code that wrote it."""

import pypdfium2


def page_texts(content: bytes) -> list[str]:
    pages = pypdfium2.PdfDocument(content)
    return [" ".join(page.get_textpage().get_text_range().split()) for page in pages]


def ink_outside_margins(content: bytes, margin: int = 24) -> list[int]:
    found = []
    for number, page in enumerate(pypdfium2.PdfDocument(content), 1):
        image = page.render(scale=1, grayscale=True).to_pil().convert("L")
        box = image.point(lambda shade: 255 - shade).getbbox()
        if box and min(box[0], box[1], image.width - box[2], image.height - box[3]) < margin:
            found.append(number)
    return found
