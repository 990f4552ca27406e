"""Keeps the Nepali catalogue in step with the strings that the code marks: docs/nepali.md."""

import ast
import io
import re
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from babel.messages.catalog import Catalog, Message
from babel.messages.pofile import read_po, write_po
from django.utils.translation.template import templatize

from config.language import SOURCE
from config.paths import CODE_DIR

PATH = CODE_DIR / "locale" / SOURCE
_HEADER = r"""# Model-translated: no Nepali reader has checked it. See docs/nepali.md.
msgid ""
msgstr ""
"Language: ne\n"
"Content-Type: text/plain; charset=utf-8\n"
"Plural-Forms: nplurals=2; plural=(n != 1);\n"

"""
_MARKER = re.compile(r"_|(?P<plural>n)?(?P<context>p)?gettext(?:_lazy|_noop)?")
_LITERAL = r"""u?(?:'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*")"""
_CALL_IN_TEMPLATE = re.compile(rf"\b(?:_|n?p?gettext)\((?:{_LITERAL},? ?)+(?:count)?\)")
_PLACEHOLDER = r"%(?:\(\w+\))?[-+0#]*\d*(?:\.\d+)?[sdfgr%]|\{\w*\}"
_KEPT = {
    "placeholders": re.compile(_PLACEHOLDER),
    "markup": re.compile(r"</?\w[^>]*>|&\w+;|\n"),
    # With their dots, dashes and letters, so that 9-7 and 4.2 h stay whole.
    "numbers or clauses": re.compile(r"\d+\.\d+ [a-z]\b|\d+(?:[.:/-]\d+)*"),
}


def _marked(code: str) -> Iterator[Message]:
    for node in ast.walk(ast.parse(code)):
        if not isinstance(node, ast.Call):
            continue
        marker = _MARKER.fullmatch(getattr(node.func, "id", "") or getattr(node.func, "attr", ""))
        texts = [a.value for a in node.args if isinstance(a, ast.Constant)]
        if marker and texts and isinstance(texts[0], str):
            context = str(texts.pop(0)) if marker["context"] else None
            one = str(texts[0])
            yield Message((one, str(texts[1])) if marker["plural"] else one, context=context)


def marked(root: Path = CODE_DIR) -> Catalog:
    """Every marked string, untranslated, with the files that use it."""
    found = Catalog("ne")
    patterns = ("apps/**/*.py", "config/*.py", "templates/**/*.*")
    for path in (path for pattern in patterns for path in sorted(root.glob(pattern))):
        code = path.read_text(encoding="utf-8")
        if path.suffix != ".py":
            code = "\n".join(_CALL_IN_TEMPLATE.findall(templatize(code)))
        for message in _marked(code):
            place = [(path.relative_to(root).as_posix(), None)]
            found.add(message.id, locations=place, context=message.context)  # type: ignore[arg-type]
    return found


def stored(path: Path = PATH) -> Catalog:
    with path.open("rb") as file:
        return read_po(file, abort_invalid=True)


def messages(catalogue: Catalog) -> list[Message]:
    return [message for message in catalogue if message.id]


def forms_of(text: object) -> tuple[str, ...]:
    return tuple(text) if isinstance(text, tuple | list) else (str(text or ""),)


def _differences(english: str, nepali: str) -> Iterator[str]:
    for name, pattern in _KEPT.items():
        if Counter(pattern.findall(english)) != Counter(pattern.findall(nepali)):
            yield f"{name} differ"
    if "%(" in english and "%" in _KEPT["placeholders"].sub("", nepali):
        yield "a lone %"
    # It would be read as a 1: 25। as 251.
    if re.search(rf"(?:\d|{_PLACEHOLDER})।", nepali):
        yield "put a space between a figure and the danda"


def faults(wanted: Catalog, catalogue: Catalog) -> Iterator[str]:
    for message in messages(wanted):
        english, own = forms_of(message.id), catalogue.get(message.id, message.context)
        nepali = forms_of(own.string) if own and forms_of(own.id) == english else ()
        if own is None or len(nepali) != len(english) or not all(nepali):
            found = ["not translated"]
        elif own.fuzzy:
            found = ["fuzzy"]
        else:
            found = [d for pair in zip(english, nepali, strict=True) for d in _differences(*pair)]
        yield from (f"{message.locations[0][0]}: {fault}: {english[0]!r}" for fault in found)
    unused = [m for m in messages(catalogue) if wanted.get(m.id, m.context) is None]
    yield from (f"stale: {message.id!r}" for message in (*unused, *catalogue.obsolete.values()))


def merged(wanted: Catalog, catalogue: Catalog) -> bytes:
    """Only the very same English keeps its Nepali: a near match may hold another figure."""
    result = Catalog("ne")
    for message in messages(wanted):
        own = catalogue.get(message.id, message.context)
        if own is None or forms_of(own.id) != forms_of(message.id):
            own = Message(message.id, ("", "") if message.pluralizable else "")
        own.context, own.locations = message.context, message.locations[:1]
        own.flags &= {"fuzzy"}
        result[own.id] = own
    text = io.BytesIO()
    write_po(text, result, width=0, omit_header=True, include_lineno=False)
    return _HEADER.encode() + text.getvalue().rstrip() + b"\n"
