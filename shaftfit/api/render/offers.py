"""`render` for a comparison of offers."""

from shaftfit.api.render.pages import document
from shaftfit.reports.formats.as_csv import to_csv
from shaftfit.reports.formats.as_xlsx import to_xlsx
from shaftfit.reports.offers.document import offers_sheets
from shaftfit.reports.offers.workbook import offers_table, offers_workbook
from shaftfit.reports.wording.phrases import Wording
from shaftfit.results.enquiry import TitleBlock
from shaftfit.results.offers import OffersResult


def offers_file(
    result: OffersResult,
    format: str,
    words: Wording,
    title: TitleBlock,
    paper: str,
    decimal_comma: bool,
) -> bytes:
    if format == "xlsx":
        return to_xlsx(offers_workbook(result, title, words))
    if format == "csv":
        return to_csv(offers_table(result, words), decimal_comma=decimal_comma)
    return document(offers_sheets(result, words), result, format, title, paper)
