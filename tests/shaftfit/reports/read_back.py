"""Reads reports back, with other libraries than those that wrote them."""

import io

from pypdf import PdfReader

import shaftfit


def pdf(result, **options):
    pages = PdfReader(io.BytesIO(shaftfit.render(result, "pdf", **options))).pages
    return pages, " ".join(" ".join(page.extract_text() for page in pages).split())
