"""A registration by a teacher or an administrator, and who may change it."""

from io import BytesIO
from zipfile import ZipFile

import pytest
from django.test import Client
from django.urls import reverse

from classroom.lti.forms import PlatformForm
from classroom.lti.registering import MOST_REGISTRATIONS
from classroom.models import LtiHost, LtiIdentity, LtiPlatform
from envelope.accounts.holdings import delete_user
from tests.classroom.lti.moodle import INSTRUCTOR
from tests.classroom.lti.school import SITE, School, address, choose, path_of, register
from tests.conftest import signed_in


@pytest.fixture
def own(school, teacher, course):
    """The address of the registration, once it is the teacher's."""
    LtiPlatform.objects.update(owner=teacher)
    return reverse("classroom:lti_registration", args=[course.pk, school.platform.pk])


def test_a_teacher_registers_and_an_administrator_approves(moodle, teacher_client, course, admin_client):
    page = teacher_client.post(
        reverse("classroom:lti_register", args=[course.pk]), {"issuer": f" {moodle.url}/"}, follow=True
    )
    platform = LtiPlatform.objects.get()
    assert (platform.issuer, platform.token_url) == (moodle.url, f"{moodle.url}/mod/lti/token.php")
    assert all(SITE + address(route, platform) in page.text for route in ("keys", "login", "launch"))
    assert f"approve {moodle.url}" in choose(teacher_client, page, issuer=moodle.url, client_id=moodle.client_id).text

    approve = reverse("admin:classroom_ltihost_add")
    teacher_client.post(approve, {"origin": moodle.url})
    assert (LtiHost.objects.count(), moodle.requests) == (0, [])
    assert f"{approve}?origin=" in admin_client.get(reverse("admin:classroom_ltiplatform_changelist")).text
    admin_client.post(approve, {"origin": f"{moodle.url}/my/"})
    assert "Which course" in School(moodle, platform).join(role=INSTRUCTOR)[1].text


def test_an_administrator_registers_for_the_whole_site(admin_client, teacher_client, course):
    admin_client.post(reverse("admin:classroom_ltiplatform_add"), {"issuer": "moodle.example.org", "client_id": "a"})
    platform = LtiPlatform.objects.get(owner=None, keyset_url="https://moodle.example.org/mod/lti/certs.php")
    assert "for the whole site" in teacher_client.get(reverse("classroom:lti_course", args=[course.pk])).text
    assert teacher_client.get(reverse("classroom:lti_registration", args=[course.pk, platform.pk])).status_code == 404


@pytest.mark.parametrize("issuer", ["", "javascript:alert(1)", "https://a@b.example.org", "https://" + "a" * 300])
def test_a_faulty_address_is_refused(teacher_client, course, issuer):
    reply = teacher_client.post(reverse("classroom:lti_register", args=[course.pk]), {"issuer": issuer})
    assert (reply.status_code, LtiPlatform.objects.count()) == (422, 0)


@pytest.mark.parametrize("site", ["https://moodle.example.org", "https://example.org/academy"])
@pytest.mark.parametrize("rest", ["", "/my/", "/my/courses.php", "/?redirect=0", "/course/view.php?id=2#section-1"])
def test_an_address_copied_from_one_of_moodles_pages_gives_its_platform_id(site, rest):
    form = PlatformForm({"issuer": site + rest})
    assert form.is_valid()
    assert (form.cleaned_data["issuer"], form.cleaned_data["keyset_url"]) == (site, f"{site}/mod/lti/certs.php")


def test_the_sign_in_page_sends_a_student_without_a_password_back_to_moodle(school, course, client):
    def tells(address):
        return "open the activity there again" in client.get(address, follow=True).text

    assert not tells(course.get_absolute_url())
    school.tie(course)
    assert tells(course.get_absolute_url())
    assert not tells(reverse("account_login"))


def test_a_teacher_has_only_so_many(moodle, teacher, teacher_client, course):
    for _each in range(MOST_REGISTRATIONS):
        register(moodle, teacher)
    assert (
        "at most 10"
        in teacher_client.post(reverse("classroom:lti_register", args=[course.pk]), {"issuer": moodle.url}).text
    )


def test_once_others_sign_in_through_it_its_teacher_cannot_swap_the_keys(school, own, activity, teacher_client):
    school.join(activity=activity)
    before = list(LtiPlatform.objects.values())
    swapped = {
        "issuer": school.moodle.url,
        "client_id": school.moodle.client_id,
        "keyset_url": f"{school.moodle.url}/mine",
    }
    for path in (own, own + "delete/"):
        assert "only an administrator" in teacher_client.post(path, swapped, follow=True).text
    assert (list(LtiPlatform.objects.values()), LtiIdentity.objects.count()) == (before, 1)


def test_nothing_that_former_keys_vouched_for_outlasts_a_change(school, own, activity, teacher, teacher_client):
    school.platform.identities.create(subject="7", user=teacher)
    prepared = Client()
    door = school.launch(prepared, "8", activity=activity)
    teacher_client.post(own, {"issuer": school.moodle.url, "client_id": "another"})
    assert (prepared.get(path_of(door)).status_code, LtiIdentity.objects.count()) == (404, 0)


def test_a_colleague_cannot_open_it(own, course, stranger):
    course.members.create(user=stranger, role="teacher", name="Colleague")
    assert signed_in(stranger).get(own).status_code == signed_in(stranger).post(own + "delete/").status_code == 404


def test_the_private_key_is_on_no_page_and_in_no_download(school, own, teacher_client, admin_client):
    archive = ZipFile(BytesIO(teacher_client.get(reverse("account_download")).getvalue()))
    assert school.moodle.client_id.encode() in archive.read("lti.json")
    shown = [archive.read(name) for name in archive.namelist()] + [teacher_client.get(own).content]
    for page in ("change", "delete", "history"):
        reply = admin_client.get(reverse(f"admin:classroom_ltiplatform_{page}", args=[school.platform.pk]))
        assert reply.status_code == 200
        shown.append(reply.content)
    secret = school.platform.private_key.splitlines()[10].encode()
    assert not any(secret in each for each in shown)


def test_a_registration_goes_with_its_teacher_unless_others_use_it(school, own, teacher, stranger):
    school.platform.identities.create(subject="9", user=stranger)
    register(school.moodle, teacher)
    delete_user(teacher)
    assert list(LtiPlatform.objects.values_list("pk", "owner")) == [(school.platform.pk, None)]
