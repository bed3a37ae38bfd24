import json
from io import BytesIO

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import RequestFactory
from django.urls import reverse
from PIL import Image

from envelope import children
from envelope.accounts import holdings
from envelope.engine.document import Settings
from envelope.quota import shares
from reports.asking import options_for
from reports.models import Office, letterhead_of
from reports.office import logos
from reports.options import Letterhead
from tests.accounts.test_own_data import downloaded
from tests.editing import stored, wall

pytestmark = pytest.mark.django_db
PAGE = "/accounts/office/"
TYPED = {
    "office": "Ateliér Žula s.r.o.",
    "address": "Údolní 53, Brno",
    "company_number": "01234567",
    "author": "Ing. Eva Malá",
    "authorisation_number": "ČKAIT 1001234",
}


def upload(content, name="logo.png"):
    return {"logo": SimpleUploadedFile(name, content)}


def test_the_owners_office_heads_the_report_whoever_asks(owner, owner_client, stranger, stranger_client):
    owner_client.post(PAGE, TYPED | {"office": " Ateliér\x00 Žula\n s.r.o."})
    stranger_client.post(PAGE, {"office": "Another"})
    request = RequestFactory().get("/")
    request.user = stranger
    assert options_for(request, stored(owner, wall()).project, Settings()).letterhead == Letterhead(**TYPED)


@pytest.mark.slow("process")
def test_a_logo_is_reduced_kept_through_other_edits_and_removed(owner, owner_client):
    Image.new("RGB", (3000, 600), "navy").save(file := BytesIO(), "JPEG")
    address = f"{PAGE}?next=/projects/"
    assert owner_client.post(address, TYPED | upload(file.getvalue(), "named wrongly.svg")).url == address
    owner_client.post(PAGE, TYPED | {"author": "Jan"})
    logo = Image.open(BytesIO(letterhead_of(owner.pk).logo))
    assert (logo.format, logo.size) == ("PNG", (1080, 216))
    owner_client.post(PAGE, TYPED | {"remove_logo": "on"})
    assert letterhead_of(owner.pk) == Letterhead(**TYPED)


@pytest.mark.parametrize(
    ("size", "said"), [(0, "The file is empty."), (10 * 1024**2 + 1, "It may have 10 MB."), (9, "too complex")]
)
def test_a_refused_logo_spoils_neither_the_old_one_nor_the_text(owner, owner_client, monkeypatch, size, said):
    def hang(*arguments, **options):
        raise children.OutOfTimeError

    monkeypatch.setattr(logos.children, "call", hang)
    Office.objects.create(owner=owner, logo=b"old")
    reply = owner_client.post(PAGE, TYPED | upload(b"x" * size) | {"remove_logo": "on"})
    assert (reply.status_code, said in reply.text, TYPED["office"] in reply.text) == (422, True, True)
    assert letterhead_of(owner.pk) == Letterhead(**TYPED, logo=b"old")


def test_an_overlong_text_is_shown_again_and_nothing_is_saved(owner_client):
    reply = owner_client.post(PAGE, TYPED | {"company_number": "1" * 41})
    assert (reply.status_code, "at most 40 characters" in reply.text, "1" * 41 in reply.text) == (422, True, True)
    assert not Office.objects.exists()


@pytest.mark.parametrize(
    ("asked", "reached"),
    [("/projects/?page=2", "/projects/?page=2"), ("//example.org/", PAGE), ("/\\example.org", PAGE), ("x", PAGE)],
)
def test_it_leads_on_only_within_the_site(owner_client, asked, reached):
    assert owner_client.post(reverse("reports:office", query={"next": asked}), TYPED).url == reached


@pytest.mark.parametrize(("own", "kept"), [("", "Guest's"), ("Own", "Own")])
def test_an_account_without_an_office_takes_its_guests(client, owner, owner_client, own, kept):
    owner_client.post(PAGE, {"office": own})
    client.post(PAGE, {"office": "Guest's"})
    client.post(reverse("account_login"), {"login": "owner", "password": "owner's password"})
    assert list(Office.objects.values_list("owner", "office")) == [(owner.pk, kept)]


def test_it_is_downloaded_counted_and_deleted_with_the_account(owner, owner_client):
    Office.objects.create(owner=owner, **TYPED, logo=b"x" * 1000)
    archive = downloaded(owner_client)
    assert (json.loads(archive["office/office.json"]), archive["office/logo.png"]) == (TYPED, b"x" * 1000)
    assert shares.measure(owner.pk) == {"office": 200 + 1000 + len("".join(TYPED.values()).encode())}
    assert "Your office’s profile is deleted." in holdings.consequences(owner)
    holdings.delete_user(owner)
    assert not Office.objects.exists()


def test_a_full_account_keeps_what_it_typed_on_the_page(owner_client, settings):
    settings.QUOTA_MB = 0.0001
    reply = owner_client.post(PAGE, TYPED)
    assert (reply.status_code, "no room" in reply.text, TYPED["office"] in reply.text) == (413, True, True)
    assert not Office.objects.exists()
