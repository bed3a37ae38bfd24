import pytest

from materials.models import Material, Penalty


@pytest.fixture(autouse=True)
def _database(db):
    """Migrating has loaded the built-in catalogue into it."""


@pytest.fixture
def own_material(owner):
    return Material.objects.create(
        owner=owner, name_cs="Tajná žula", name_en="Tajná žula", category="stone", conductivity=3.1
    )


@pytest.fixture
def own_penalty(owner):
    return Penalty.objects.create(owner=owner, name_cs="Tajné kotvy", name_en="Tajné kotvy", percent=12)


@pytest.fixture
def submit():
    """Open a form, change some fields and send it back, as a browser would."""

    def submit(client, url, **changes):
        context = client.get(url).context
        form = context["adminform"].form if "adminform" in context else context["form"]
        shown = {field.name: "" if field.value() is None else field.value() for field in form}
        if shown.get("sourced_values") == "none":
            shown["sourced_values"] = form.fields["sourced_values"].choices[0][0]
        return client.post(url, shown | changes)

    return submit
