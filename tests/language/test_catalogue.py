import os
import re
import shutil
from gettext import GNUTranslations

import pytest
from babel.messages.catalog import Catalog
from django import forms
from django.contrib.auth.password_validation import validate_password
from django.template import Context, Template
from django.utils import translation

from apps.ui import catalogue
from config import language

ONE = 'msgid ""\nmsgstr "Content-Type: text/plain; charset=utf-8"\n\nmsgid "Beam"\nmsgstr "%s"\n'


def holding(english, nepali="", **more):
    made = Catalog("ne")
    made.add(english, nepali, locations=[("test.py", None)], **more)
    return made


def test_the_catalogue_is_whole():
    """If this fails, run `naksa catalogue`."""
    wanted, stored = catalogue.marked(), catalogue.stored()
    assert len(wanted) > 2500
    assert list(catalogue.faults(wanted, stored)) == []


@pytest.mark.parametrize(
    ("english", "nepali", "fault"),
    [
        ("Beam", "", "not translated"),
        (("A pit", "Pits"), ("खाल्डो", ""), "not translated"),
        ("At most %(most)d", "बढीमा %(least)d", "placeholders differ"),
        ("%(count)d", "%(count)s", "placeholders differ"),
        ("%(share)d%% of it", "%(share)d%% वा %", "a lone %"),
        ("135° hooks", "153° हुक", "numbers or clauses differ"),
        ("135° hooks", "१३५° हुक", "numbers or clauses differ"),
        ("Table 9-7", "तालिका 7-9", "numbers or clauses differ"),
        ("Clause 4.2 h", "दफा 4.2 k", "numbers or clauses differ"),
        ("Cover %(cover)d.", "कभर %(cover)d।", "the danda"),
        ("<b>Top</b>", "माथि", "markup differ"),
    ],
)
def test_a_bad_translation_is_found(english, nepali, fault):
    (found,) = catalogue.faults(holding(english), holding(english, nepali))
    assert fault in found


def test_missing_stale_and_fuzzy_strings_are_found():
    assert list(catalogue.faults(holding("Beam"), holding("Beams", "बिम"))) == [
        "test.py: not translated: 'Beam'",
        "stale: 'Beams'",
    ]
    (found,) = catalogue.faults(holding("Beam"), holding("Beam", "बिम", flags=["fuzzy"]))
    assert "fuzzy" in found


def test_an_update_keeps_only_the_translations_whose_english_is_unchanged(tmp_path):
    wanted, old = holding("Beam"), holding("Beam", "बिम")
    wanted.add("Lap 600 mm", locations=[("test.py", None)])
    old.add("Lap 500 mm", "ल्याप 500 mm")
    (tmp_path / "new.po").write_bytes(catalogue.merged(wanted, old))
    new = catalogue.messages(catalogue.stored(tmp_path / "new.po"))
    assert {each.id: each.string for each in new} == {"Beam": "बिम", "Lap 600 mm": ""}


def test_every_way_of_marking_a_string_is_extracted(tmp_path):
    for name, text in {
        "apps/a.py": """f"{_('In braces')}"; ngettext("One", "Many", n); pgettext("c", "Side")""",
        "templates/a.html": "It's ({% translate 'Tag' %} {{ a|default:_('Filter') }}"
        "{% blocktranslate count n=1 %}{{ n }} pit{% plural %}{{ n }} pits{% endblocktranslate %}",
    }.items():
        (tmp_path / name).parent.mkdir()
        (tmp_path / name).write_text(text)
    assert {(each.context, each.id) for each in catalogue.messages(catalogue.marked(tmp_path))} == {
        *((None, text) for text in ("In braces", ("One", "Many"), "Tag", "Filter")),
        (None, ("%(n)s pit", "%(n)s pits")),
        ("c", "Side"),
    }


def test_a_checkout_compiles_its_catalogue_again_when_it_changes(tmp_path):
    source = tmp_path / "locale" / language.SOURCE
    source.parent.mkdir(parents=True)
    # The second is older, as after checking out an earlier commit from an archive.
    for nepali, moment in (("बिम", 2000), ("दलिन", 1000)):
        source.write_text(ONE % nepali, encoding="utf-8")
        os.utime(source, (moment, moment))
        with (language.locale_dir(tmp_path, tmp_path) / language.COMPILED).open("rb") as file:
            assert GNUTranslations(file).gettext("Beam") == nepali
    shutil.rmtree(source.parent)
    assert language.locale_dir(tmp_path, tmp_path / "data") == tmp_path / "locale"


@pytest.mark.parametrize(
    ("field", "typed"),
    [
        (forms.CharField(), ""),
        (forms.CharField(max_length=2), "१२३"),
        (forms.EmailField(), "१"),
        (forms.ChoiceField(choices={"1": "1"}), "2"),
        (forms.CharField(validators=[validate_password]), "123"),
    ],
)
def test_djangos_own_refusals_are_in_nepali(field, typed):
    with translation.override("ne"):
        with pytest.raises(forms.ValidationError) as refusal:
            field.clean(typed)
        assert not re.search("[A-Za-z]", " ".join(refusal.value.messages))


def test_the_language_leaves_figures_alone():
    template = Template(
        "{{ long }} {{ long|floatformat:2 }} {{ whole }} {{ whole|filesizeformat }}"
    )
    with translation.override("ne"):
        shown = template.render(Context({"long": 12345.5, "whole": 1234567}))
    assert shown == "12345.5 12345.50 1234567 1.2\xa0मेगाबाइट"
