import json

from envelope.server.static import collect


def test_files_are_collected_again_only_when_one_changes(settings, tmp_path):
    source = tmp_path / "source"
    source.mkdir()
    settings.STATICFILES_DIRS = [source]
    settings.STATICFILES_FINDERS = ["django.contrib.staticfiles.finders.FileSystemFinder"]
    (source / "page.js").write_text('import { one } from "./part.js";\n')
    (source / "part.js").write_text("export const one = 1;\n")

    def hashed_names(folder):
        return json.loads((folder / "staticfiles.json").read_text())["paths"]

    first = collect(tmp_path / "static")
    before = hashed_names(first)
    assert before["part.js"] in (first / before["page.js"]).read_text()
    (first / "untouched").touch()
    assert (collect(tmp_path / "static") / "untouched").exists()

    (source / "part.js").write_text("export const one = 2;\n")
    second = collect(tmp_path / "static")
    assert hashed_names(second)["page.js"] != before["page.js"]
    assert list((tmp_path / "static").iterdir()) == [second]
