import re
from html import unescape

import pytest
from django.urls import reverse

from tests.editing import edit, stored, wall
from tests.site.routes import EXPECTED, addresses
from tests.site.visiting import is_html, visit
from tests.site.world import build

PAGE = {"Accept": "text/html"}


@pytest.mark.slow("sweep")
def test_the_language_can_be_switched_on_every_page_that_a_post_draws(db):
    world, drawn = build(), set()
    for name, address in addresses(world).items():
        expected = EXPECTED[name]
        if "post" not in expected.methods or not expected.admitted:
            continue
        visitor = expected.admitted[0]
        page = visit(world, visitor, "post", address, headers={"Referer": "http://testserver/materials/?q=a&page=1"})
        if is_html(page) and 'class="languages"' in page.text:
            drawn.add(name)
            form = {"language": "cs", "next": unescape(re.search(r'name="next" value="([^"]*)"', page.text)[1])}
            switched = visit(
                world, visitor, "post", "/language/", form, headers={"Referer": f"http://testserver{address}"}
            )
            assert switched.url == "/materials/?q=a&page=1", name
    assert drawn >= {"projects:delete_assembly", "projects:delete_detail", "classroom:reset_access", "account_login"}


@pytest.mark.parametrize(
    "referer", ["", "http://elsewhere.example/page", "http://testserver//elsewhere.example", "//["]
)
def test_without_a_page_of_ours_to_return_to_it_goes_home(client, db, referer):
    assert 'name="next" value="/"' in client.post("/accounts/login/", headers={"Referer": referer}).text


def test_opening_a_buttons_address_explains_itself(owner, owner_client):
    part = stored(owner, wall())
    page = owner_client.get(reverse("projects:delete_assembly", args=[part.project_id, part.pk]), headers=PAGE)
    assert (page.status_code, page["Allow"]) == (405, "POST")
    assert "Opening its address has changed nothing." in page.text


def test_a_removed_editor_is_told_so_and_nobody_else_learns_anything(owner, owner_client, stranger, stranger_client):
    part = stored(owner, wall())
    project, told = part.project, "has removed you from its editors"
    assert told not in stranger_client.get(part.get_absolute_url()).text

    editor = project.editors.create(user=stranger)
    owner_client.post(reverse("projects:remove_editor", args=[project.pk, editor.pk]))
    for reply in (stranger_client.get(part.get_absolute_url()), edit(stranger_client, part, {"name": "Mine"})):
        assert reply.status_code == 404
        assert told in reply.text

    stranger_client.post(project.invitations.create().get_absolute_url())
    assert stranger_client.get(part.get_absolute_url()).status_code == 200
    stranger_client.post(reverse("projects:leave", args=[project.pk]))
    assert told not in stranger_client.get(part.get_absolute_url()).text
