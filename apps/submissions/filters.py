from django import template

from apps.rud.inspection import words
from apps.submissions import amendments, changes, fees, history, notices, papers, sections
from apps.submissions.whereabouts import Whereabouts

register = template.Library()
register.filter("draft_notice", notices.for_draft)
register.filter("revision_notice", notices.for_revision)
register.filter("whereabouts", lambda application: Whereabouts(application))
register.filter("changes", changes.since_the_last)
register.filter("amendment_obstacles", amendments.obstacles)
register.filter(amendments.passes_that_hold)
register.filter("events", history.events)
register.filter("issued_papers", papers.issued)
register.filter("correction_label", sections.label_of)
register.filter(fees.rupees)
register.filter(words.group_title)
register.filter(words.item_title)
register.filter(words.specification)
register.filter("found_lines", words.lines)
