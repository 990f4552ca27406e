import io
from pathlib import Path

import pytest
from django.core.files.storage import default_storage
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from PIL import Image
from pypdf import PdfWriter

from apps.submissions import checklist, workflow
from apps.submissions.models import Attachment
from apps.submissions.terms import Terms
from apps.submissions.uploads import UploadError, read_upload
from apps.submissions.workflow import attaching
from tests import houses, process


def send(cast, application, file, kind="ownership", **data):
    url = reverse("document_kind", args=[application.pk, kind])
    return cast.owner.client.post(url, {"file": file, **data})


def pdf(pages=1, **encryption):
    writer, file = PdfWriter(), io.BytesIO()
    for _page in range(pages):
        writer.add_blank_page(100, 100)
    if encryption:
        writer.encrypt(**encryption)
    writer.write(file)
    return file.getvalue()


def stored(settings):
    return set(Path(settings.MEDIA_ROOT).glob("documents/*"))


@pytest.mark.parametrize(
    ("kind", "content_type", "ending"),
    [
        ("PDF", "application/pdf", "pdf"),
        ("JPEG", "image/jpeg", "jpg"),
        ("PNG", "image/png", "png"),
        ("WEBP", "image/webp", "webp"),
    ],
)
def test_a_file_is_known_by_its_content_and_not_its_name(kind, content_type, ending):
    upload = process.upload(kind, name="scan.html")
    assert (upload.content_type, upload.name) == (content_type, f"scan.{ending}")


def test_an_iphones_heic_is_kept_as_a_jpeg_that_any_computer_opens():
    with (houses.DATA / "red.heic").open("rb") as file:
        upload = read_upload(file, "IMG_0001.HEIC")
    image = Image.open(io.BytesIO(upload.content))
    assert (upload.name, image.format, image.size) == ("IMG_0001.jpg", "JPEG", (64, 48))
    assert image.getpixel((9, 9)) == pytest.approx((200, 0, 0), abs=8)


def test_a_pdf_that_only_restricts_printing_is_taken():
    content = pdf(user_password="", owner_password="test", algorithm="AES-256")
    assert read_upload(io.BytesIO(content), "a.pdf").content == content


def test_a_sideways_phone_photo_gets_an_upright_thumbnail():
    file, exif = io.BytesIO(), Image.Exif()
    exif[0x0112] = 6
    Image.new("RGB", (1280, 640)).save(file, "JPEG", exif=exif)
    file.seek(0)
    assert Image.open(io.BytesIO(read_upload(file, "a.jpg").thumbnail)).size == (160, 320)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"", "is empty"),
        (b"<html><script>1</script>%PDF-1.4", "not a PDF or a photo"),
        (b'<svg xmlns="http://www.w3.org/2000/svg"/>', "not a PDF or a photo"),
        (process.picture("GIF").read(), "not a PDF or a photo"),
        (pdf()[:200], "damaged or has no pages"),
        (pdf(0), "damaged or has no pages"),
        (pdf(user_password="test"), "needs a password"),
        (process.picture(size=(900, 900)).read()[:3000], "damaged or cut short"),
    ],
    ids=range(8),
)
def test_what_is_no_document_is_refused_at_its_field(cast, content, words):
    response = send(cast, houses.draft(cast.owner), SimpleUploadedFile("scan.pdf", content))
    assert words in response.context["form"].errors["file"][0]
    assert not Attachment.objects.exists()


def test_too_many_bytes_or_pixels_are_refused(cast):
    huge = SimpleUploadedFile("scan.pdf", pdf() + bytes(11 << 20))
    assert send(cast, houses.draft(cast.owner), huge).status_code == 413
    file = io.BytesIO()
    Image.new("1", (9000, 9000)).save(file, "PNG")
    with pytest.raises(UploadError, match="64 megapixels"):
        read_upload(io.BytesIO(file.getvalue()), "a.png")


def test_a_full_application_takes_no_more_and_keeps_no_stray_file(cast, monkeypatch, settings):
    monkeypatch.setattr(attaching, "MOST_DOCUMENTS", 1)
    application = houses.draft(cast.owner)
    process.attach(application)
    before = stored(settings)
    assert "1 files at most" in send(cast, application, process.picture(colour="red")).text
    assert stored(settings) == before


def test_the_offices_checklist_decides_what_submitting_needs(cast):
    needs = {**Terms().documents, "ownership": "required", "consent": "required"}
    process.set_terms(cast, documents={**needs, "drawings": "off"}, own_documents=["Ward letter"])
    application = houses.draft(cast.owner)
    page = cast.owner.client.get(reverse("documents", args=[application.pk])).text
    assert "Architectural drawings" not in page and "consent" not in page
    with pytest.raises(workflow.RefusedError, match=r"\(lalpurja\) and Ward letter\.$"):
        houses.submit(application)
    workflow.save_answers(application, cast.owner, {"on_behalf": True})
    slots = [slot for slot in checklist.of_draft(process.fresh(application)) if slot.is_missing]
    assert [slot.label for slot in slots][1:] == ["The owner's consent", "Ward letter"]
    for slot in slots:
        send(cast, application, process.picture(), slot.kind)
    assert houses.submit(application).revision.attachments.count() == 3


def test_a_replaced_document_is_kept_and_stays_with_its_revision(cast):
    application = houses.draft(cast.owner)
    first = process.attach(application, name="first.jpg")
    houses.decide(houses.submit(application), cast.engineer, "return")
    send(cast, application, process.picture(colour="red", name="second.jpg"), replaces=first.pk)
    second = application.attachments.current().get()
    assert cast.engineer.client.get(second.get_absolute_url()).status_code == 404
    listing = reverse("documents", args=[application.pk])
    assert "second.jpg" not in cast.engineer.client.get(listing).text
    houses.submit(application)
    assert [list(each.attachments.all()) for each in application.revisions.all()] == [
        [first],
        [second],
    ]
    assert list(cast.engineer.client.get(listing).context["replaced"]) == [first]
    kept = cast.engineer.client.get(first.get_absolute_url())
    assert kept.getvalue() == process.picture().read()
    assert "no-store" in kept["Cache-Control"] and kept["X-Content-Type-Options"] == "nosniff"


def test_a_pdf_is_saved_and_never_shown_in_the_page(cast):
    application = houses.draft(cast.owner)
    send(cast, application, SimpleUploadedFile("a.pdf", pdf()))
    response = cast.owner.client.get(application.attachments.get().get_absolute_url())
    assert response["Content-Disposition"].startswith("attachment") and response.getvalue() == pdf()


def test_no_file_is_reached_through_another_application(cast):
    theirs = process.attach(houses.draft(cast.owner))
    url = reverse("attachment", args=[houses.draft(cast.stranger).pk, theirs.pk])
    assert cast.stranger.client.get(url).status_code == 404


def test_a_double_click_adds_one_file(cast, settings):
    application, before = houses.draft(cast.owner), stored(settings)
    assert process.attach(application) == process.attach(application)
    assert len(stored(settings) - before) == 2  # the photo and its thumbnail


def test_deleting_a_draft_deletes_its_files_but_not_an_approvals(
    cast, django_capture_on_commit_callbacks
):
    application = houses.draft(cast.owner)
    approved = process.attach(application)
    houses.decide(houses.submit(application), cast.engineer, "approve")
    amendment = workflow.amend(application, cast.owner)
    own = process.attach(amendment, colour="red")
    with django_capture_on_commit_callbacks(execute=True):
        workflow.discard(amendment, cast.owner)
    files = (own.file, own.thumbnail, approved.file, approved.thumbnail)
    assert [default_storage.exists(file.name) for file in files] == [False, False, True, True]
