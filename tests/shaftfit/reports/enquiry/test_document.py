import shaftfit
from tests.shaftfit.reports.read_back import pdf

PUMP = {"power": 200, "speed": 1500, "driver_shaft": 80, "driven_shaft": 75, "dbse": 140}


def words_of(page):
    return " ".join(page.extract_text().split())


def test_a_dutys_line_reads_back_from_its_own_page():
    result = shaftfit.select(
        PUMP | {"driver_shaft": None}, tag="P-1", driven_shaft=38, axial_growth=1
    )
    title = {"project_name": "<b>Unit 2</b>", "client": "A & B", "revision": "C", "author": "Zoë"}
    pages, _ = pdf(result, **title)
    text, html = words_of(pages[-2]), shaftfit.render(result, "html", **title).decode()
    assert "Enquiry: John Crane" in text
    assert "calculation sheet" not in text
    for words in (
        "P-1", "TSKS-0135", "Bore: to be confirmed (80 mm assumed)", "Bore: 38 mm", "Tolerance: IT7", "Key: 10 × 8",
        "DBSE: 140 mm", "Stock length: yes", "Pre-stretch: 0.5 mm, to be confirmed", "200 kW, 1,500 rpm",
        "AGMA class 9", "Temperature: to be confirmed", "Questions for John Crane", "452 MPa against 270 MPa",
        "Zoë",
    ):  # fmt: skip
        assert (words, words in text, words in html) == (words, True, True)
    assert all("<b>Unit 2</b>" in words_of(page) for page in (pages[0], pages[-2]))
    buyers = words_of(pages[-1])
    assert buyers.startswith("For the buyer")
    assert ["overlay" in part for part in (text, buyers, html)] == [False, True, True]
    assert "<b>" not in html


def test_each_maker_of_a_plan_has_its_own_pages():
    duties = [PUMP | {"tag": "AB-1"}, PUMP | {"tag": "JM-1", "family": "JM1J", "dbse": 200}]
    pages = [words_of(page) for page in pdf(shaftfit.fleet(duties))[0]]
    (crane,), (huading,) = ([p for p in pages if f"Enquiry: {m}" in p] for m in ("John", "Huading"))
    assert ("AB-1" in crane, "JM-1" in crane, "AB-1" in huading) == (True, False, False)
    assert "set of membranes for TSK-0135" in crane


def test_many_long_tags_run_over_pages_and_none_is_lost():
    tags = [f"{'W' * 40}-{n:03d}" for n in range(150)]
    result = shaftfit.fleet([PUMP | {"tag": tag, "temperature": 60} for tag in tags])
    text = "".join(pdf(result)[1].partition("Enquiry:")[2].split())
    assert min(text.count(tag[-4:]) for tag in tags) >= 2


def test_text_of_many_lines_does_not_stop_a_pdf():
    result = shaftfit.select(PUMP, description="pump\n" * 200)
    assert "Client c c c" in pdf(result, client="c\n" * 500)[1]


def test_an_ansi_key_is_not_ordered_with_a_keyway_to_another_standard():
    html = shaftfit.render(shaftfit.select(PUMP, driven_shaft="2.5 in"), "html").decode()
    assert "Key: 5/8 × 5/8 in" in html
    assert "standard to be confirmed (your usual is BS 46, width Js9)" in html
    assert "Keyway: DIN 6885 or BS 4235, width Js9" in html  # The metric end.
    assert "do you cut the keyways for the keys stated?" in html


def test_a_metric_size_is_ordered_in_mm_whatever_the_units():
    result = shaftfit.select(PUMP, driver_shaft=65, driven_shaft="2.875 in", dbse=180)
    html = shaftfit.render(result, "html", units="us").decode()
    for words in ("Bore: 65 mm (2.5591 in)", "Key: 18 × 11 mm", "Bore: 2.875 in<", "DBSE: 180 mm (7.0866 in)"):  # fmt: skip
        assert words in html
    assert "7.087" not in html


def test_a_plan_tells_the_buyer_of_the_form_for_other_vendors():
    pages, _ = pdf(shaftfit.fleet([PUMP]))
    (told,) = [text for text in map(words_of, pages) if "offers LIST --form" in text]
    assert "Enquiry: John Crane" not in told
