import pytest

from projects.sharing.models import Editor, Link
from tests.conftest import signed_in
from tests.projects.pages import house_of


@pytest.fixture
def project(owner):
    return house_of(owner)


@pytest.fixture
def link(project):
    return Link.objects.create(project=project)


@pytest.fixture
def editor(project, django_user_model):
    user = django_user_model.objects.create_user("editor", "editor@example.com")
    return Editor.objects.create(project=project, user=user)


@pytest.fixture
def editor_client(editor):
    return signed_in(editor.user)
