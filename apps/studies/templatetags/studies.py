from django import template

from apps.assessments.report import Report
from apps.studies.display.blocks import Section
from apps.studies.display.existing import existing_sections
from apps.studies.display.soil import soil_sections

register = template.Library()


@register.filter
def study_sections(report: Report) -> list[Section]:
    existing, soil = report.assessment.existing, report.assessment.soil
    return [
        *(existing_sections(existing, report.assessment.figure_bars) if existing else ()),
        *(soil_sections(soil) if soil else ()),
    ]
