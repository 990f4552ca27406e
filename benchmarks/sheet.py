"""How long a three-storey set takes beside plain WeasyPrint, and whether memory stays level.

Run from the checkout: .venv/bin/python benchmarks/sheet.py
"""

import statistics
import sys
import time

import psutil
from harness import CASES, cpu_seconds, throwaway_naksa

HOUSE = CASES / "kathmandu-three-storey.json"
ROUNDS, SHEETS = 9, 100
PARAGRAPH = (
    "The owner describes the house, the engineer reads what the code makes of it, and the mason "
    "builds from the sheet that comes back, one storey after another, until the roof is cast. "
) * 4


def main() -> None:
    from django.utils import timezone
    from weasyprint import HTML

    from apps.assessments.files import assess_file
    from apps.sheets.pdf import html_to_pdf
    from apps.sheets.record import Approval, SheetRecord
    from apps.sheets.rendering import compose, sheet_pdf

    report, now = assess_file(str(HOUSE)), timezone.now()
    texts = {
        name: "Demo" for name, field in Approval.model_fields.items() if field.annotation is str
    }
    approval = Approval(
        **{**texts, "verify_url": f"https://naksa.example/verify/{'x' * 26}/"},
        is_demo=True,
        submitted_at=now,
        acknowledged=(),
    )
    stored = SheetRecord(
        made_at=now, approval=approval, document=report.document, assessment=report.assessment
    ).model_dump(mode="json")

    # The yardstick: WeasyPrint's own defaults, and as many paragraphs as fill ten pages.
    def text(paragraphs: int) -> HTML:
        return HTML(string=f"<p>{PARAGRAPH}</p>" * paragraphs)

    paragraphs = 40
    while len(text(paragraphs + 1).render().pages) <= 10:
        paragraphs += 1

    times: dict[str, list[float]] = {"plain": [], "ours": [], "whole": []}
    for _round in range(ROUNDS + 1):
        times["plain"].append(cpu_seconds(lambda: text(paragraphs).write_pdf()))
        start = time.process_time()
        composed = compose(SheetRecord.model_validate(stored))
        times["ours"].append(time.process_time() - start)
        pdf = html_to_pdf(*composed)
        times["whole"].append(time.process_time() - start)
    # The first round loads fonts and templates.
    plain, ours, whole = (statistics.median(values[1:]) for values in times.values())
    print(f"plain ten pages {plain:.3f} s, our work {ours:.3f} s, whole set {whole:.3f} s")
    print(f"our work / whole set: {ours / whole:.1%} (goal: 20% or less)")
    print(f"whole set / plain: {whole / plain:.2f} (goal: 5 or less)")
    print(f"PDF: {len(pdf) / 1000:.0f} KB (goal: under 1,500)")
    if "--quick" in sys.argv:
        return
    memory = []
    for _sheet in range(SHEETS):
        sheet_pdf(SheetRecord.model_validate(stored))
        memory.append(psutil.Process().memory_info().rss / 2**20)
    tens = [f"{max(memory[start : start + 10]):.0f}" for start in range(0, SHEETS, 10)]
    print(f"peak memory of each ten sheets in one process, MB: {' '.join(tens)}")


if __name__ == "__main__":
    with throwaway_naksa():
        main()
