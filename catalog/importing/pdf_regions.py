"""Finds the bodies of a page's tables: the places where figures stand in rows and columns."""

from dataclasses import dataclass
from itertools import pairwise
from statistics import median

from catalog.importing.geometry import Page, Span, Text, crossing, enclosing, figures_in, lines_of

# In font sizes.
_FARTHEST_ROW = 5
_FARTHEST_COLUMN = 20
_LONGEST_LABEL = 32  # In characters. A longer text beside a table is prose.
_LONGEST_SIZE = 12
_FEWEST_FIGURES = 2


@dataclass(frozen=True)
class Region:
    x: Span
    y: Span

    @classmethod
    def around(cls, texts: "list[Text] | list[Region]") -> "Region":
        return cls(enclosing(text.x for text in texts), enclosing(text.y for text in texts))

    def overlaps(self, other: "Region") -> bool:
        return self.x.overlaps(other.x) and self.y.overlaps(other.y)

    def within(self, texts: list[Text]) -> list[Text]:
        return [t for t in texts if self.x.holds(t.x.middle) and self.y.holds(t.y.middle)]


def table_regions(page: Page) -> list[Region]:
    """The regions from the top of the page, each with its sparse rows and its columns of names."""
    figures = figures_in(page.phrases)
    sizes = [text for text in page.phrases if _may_be_size(text)]
    blocks = _merged(_two_by_twos(figures) + _two_by_twos(figures + sizes))
    widened = _merged([_widened(region, page) for region in blocks])
    lengthened = _merged([_lengthened(region, page.phrases) for region in widened])
    whole = [_with_whole_rows(region, page) for region in lengthened]
    return sorted(whole, key=lambda region: (round(region.y.start), region.x.start))


def _may_be_size(text: Text) -> bool:
    is_short = len(text.text) <= _LONGEST_SIZE
    return is_short and not text.is_figure and any(map(str.isdigit, text.text))


def _two_by_twos(texts: list[Text]) -> list[Region]:
    """The 2 × 2 groups of texts whose right column is figures. Tables are grown from these."""
    lines = lines_of(texts)
    line_of = {figure: index for index, line in enumerate(lines) for figure in line}
    below = {figure: _below(figure, lines[line_of[figure] + 1 :]) for figure in line_of}
    seeds = []
    for left, right in (pair for line in lines for pair in pairwise(line)):
        under_left, under_right = below[left], below[right]
        if (
            under_left
            and under_right
            and under_left is not under_right
            and right.is_figure
            and under_right.is_figure
            and line_of[under_left] == line_of[under_right]
            and left.x.gap_to(right.x) < _FARTHEST_COLUMN * left.size
        ):
            seeds.append(Region.around([left, right, under_left, under_right]))
    return seeds


def _below(figure: Text, lines: list[list[Text]]) -> Text | None:
    for line in lines:
        if line[0].y.middle - figure.y.middle > _FARTHEST_ROW * figure.size:
            break
        if found := next((other for other in line if figure.x.overlaps(other.x)), None):
            return found
    return None


def _merged(regions: list[Region]) -> list[Region]:
    """The regions, with overlapping ones merged."""
    merged: list[Region] = []
    for region in regions:
        while touching := list(filter(region.overlaps, merged)):
            merged = [other for other in merged if other not in touching]
            region = Region.around([region, *touching])
        merged.append(region)
    return merged


def _widened(region: Region, page: Page) -> Region:
    """Adds columns on either side, as long as their texts line up with the table's rows, or
    the table's ruled lines go on under them."""
    figures = figures_in(region.within(page.phrases))
    size = median(figure.size for figure in figures)
    rows = [line[0].y.middle for line in lines_of(figures)]
    levels = [*rows, *((upper + lower) / 2 for upper, lower in pairwise(rows))]
    beside = [phrase for phrase in page.phrases if region.y.holds(phrase.y.middle)]
    inner = [line for line in page.horizontals if region.y.holds(line.position)]
    ruled = {round(y) for y in crossing(inner, figures[0].x.middle)}

    def is_in_row(text: Text) -> bool:
        on_level = any(abs(text.y.middle - level) < 0.3 * size for level in levels)
        on_lines = len(ruled) > 1 and ruled <= {round(y) for y in crossing(inner, text.x.middle)}
        return (on_level or on_lines) and len(text.text) <= _LONGEST_LABEL

    x = region.x
    for side in (-1, 1):
        while outside := [
            text
            for text in beside
            if not x.holds(text.x.middle) and side * (text.x.middle - x.middle) > 0
        ]:
            nearest = min(outside, key=lambda text: x.gap_to(text.x))
            column = [text for text in outside if text.x.overlaps(nearest.x)]
            kept = [text for text in column if is_in_row(text)]
            gap = x.gap_to(nearest.x) / size
            # A lone text must be close to count, since a drawing's labels are lone texts too.
            farthest = _FARTHEST_COLUMN if len(kept) > 1 else _FARTHEST_ROW
            if gap > farthest or len(kept) < 0.6 * len(column):
                break
            x = enclosing([x, *(text.x for text in kept)])
    return Region(x, region.y)


def _lengthened(region: Region, phrases: list[Text]) -> Region:
    """Adds the sparse rows above and below whose figures line up with the table's columns."""
    figures = figures_in(region.within(phrases))
    lines = lines_of(phrase for phrase in phrases if region.x.holds(phrase.x.middle))
    above = [line for line in reversed(lines) if line[0].y.middle < region.y.start]
    below = [line for line in lines if line[0].y.middle > region.y.end]
    y = region.y
    for line in (*above, *below):
        entries = figures_in(line)
        in_columns = all(any(text.x.overlaps(f.x) for f in figures) for text in entries)
        # Above a table, a figure among words is part of a heading.
        is_row = len(entries) >= (1 if line in below else max(2, len(line) - 1))
        is_close = y.gap_to(line[0].y) < (_FARTHEST_ROW - 1) * line[0].size
        is_prose = any(len(text.text) > _LONGEST_LABEL for text in line)
        if is_row and is_close and in_columns and len(line) > 1 and not is_prose:
            y = enclosing([y, *(text.y for text in entries)])
    return Region(region.x, y)


def _with_whole_rows(region: Region, page: Page) -> Region:
    """Extends to the ruled lines around the first and last row, whose cells may be tall."""
    lines = crossing(page.horizontals, region.x.middle)
    inner = [y for y in lines if region.y.holds(y)]
    tallest = max((lower - upper for upper, lower in pairwise(inner)), default=0)
    above = [y for y in lines if y < region.y.start and inner and inner[0] - y <= tallest + 1]
    below = [y for y in lines if y > region.y.end and inner and y - inner[-1] <= tallest + 1]
    return Region(
        region.x, Span(max(above, default=region.y.start), min(below, default=region.y.end))
    )


def split_at_headings(region: Region, phrases: list[Text]) -> list[Region]:
    """Splits a region at each line of headings, where tables are stacked close together."""
    lines = lines_of(region.within(phrases))
    fullest = max(map(len, lines))
    parts: list[list[Text]] = [[]]
    for line in lines:
        # Headings differ from each other, unlike the cells of a size that is "on request".
        words = {text.text for text in line if not text.is_figure}
        if len(words) > max(min(fullest / 2, 2), 0.7 * len(line)):
            parts.append([])
        else:
            parts[-1] += line
    if len(parts) == 1:
        return [region]
    return [
        Region(region.x, enclosing(text.y for text in part))
        for part in map(figures_in, parts)
        if len(part) >= _FEWEST_FIGURES
    ]
