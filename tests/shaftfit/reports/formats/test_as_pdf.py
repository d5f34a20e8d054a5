import io
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import pdfplumber
from reportlab.pdfbase.ttfonts import TTFontFile

from shaftfit.reports.blocks import Heading, Paragraph, Report, Sheet, Table
from shaftfit.reports.formats.as_pdf import to_pdf
from tests.support import ROOT

HOST_PROGRAM = """
import os, pathlib, matplotlib, shaftfit
from reportlab import rl_config
from reportlab.pdfbase import pdfmetrics, ttfonts

def settings():
    reportlab = {name: repr(v) for name, v in vars(rl_config).items() if name[0] != "_"}
    return reportlab, repr(matplotlib.rcParams), dict(os.environ)

plan = shaftfit.fleet("examples/plant.csv", trade_off=True)
matplotlib.rcParams["font.size"] = 31
before = settings()
shaftfit.render(plan, "pdf")
assert settings() == before
path = pathlib.Path(matplotlib.get_data_path(), "fonts", "ttf", "DejaVuSans.ttf")
own = ttfonts.TTFont("DejaVuSans", path)
pdfmetrics.registerFont(own)
assert pdfmetrics.getFont("DejaVuSans") is own
"""


def test_the_host_programs_settings_and_fonts_stay_its_own():
    run = subprocess.run([sys.executable, "-c", HOST_PROGRAM], cwd=ROOT, capture_output=True)
    assert run.returncode == 0, run.stderr.decode()


def test_two_threads_never_read_a_font_at_once(monkeypatch):
    """Each thread waits for the other where ReportLab moves the font's one cursor."""
    meeting, met, make_subset = threading.Barrier(2), [], TTFontFile.makeSubset

    def waiting(font, subset):
        with suppress(threading.BrokenBarrierError):
            met.append(meeting.wait(0.5))
        return make_subset(font, subset)

    monkeypatch.setattr(TTFontFile, "makeSubset", waiting)
    report = Report([Sheet("Title", [Paragraph("Text")])], "Footer")
    with ThreadPoolExecutor(2) as pool:
        files = list(pool.map(to_pdf, [report] * 2, ["a4"] * 2))
    assert (met, meeting.broken, [file[:4] for file in files]) == ([], True, [b"%PDF"] * 2)


def test_a_heading_stays_with_a_tall_first_row():
    table = Table(("Covers",), (100,), [("\n".join(["P-101"] * 24),)])
    sheet = Sheet("Title", [*[Paragraph("Text")] * 48, Heading("Spares"), table])
    with pdfplumber.open(io.BytesIO(to_pdf(Report([sheet], "Footer"), "a4"))) as pdf:
        first, second = (page.extract_text() for page in pdf.pages)
    assert "Spares" not in first
    assert second.startswith("Spares\nCovers\nP-101")
