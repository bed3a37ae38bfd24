"""No test here may use the database, so a query would fail it."""

import io
import json
from pathlib import Path

import docx
import ezdxf
import pytest
from django.core.management import call_command

from reports.management.commands import assess
from tests.builders import BRICK, assembly, project, solid
from tests.reports.samples import HOUSE, WALL, text


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """Saves `data` as in.json, and gives the exit code, the output and the errors."""
    monkeypatch.chdir(tmp_path)

    def run(data, *options, file="in.json"):
        Path("in.json").write_text(json.dumps(data))
        try:
            call_command("assess", file, *options)
        except SystemExit as stop:
            return stop.code, *capsys.readouterr()
        return 0, *capsys.readouterr()

    return run


@pytest.mark.parametrize(("language", "figure"), [("en", "U = 0.240"), ("cs", "U = 0,240")])
def test_the_summary_gives_u_in_the_language_asked(run, language, figure):
    code, output, errors = run(HOUSE, "--lang", language)
    assert (code, errors) == (0, "")
    assert figure in output


@pytest.mark.parametrize(("data", "code"), [(HOUSE, 1), (project(WALL), 0), (project(assembly()), 0)])
def test_strict_exits_1_only_if_a_check_fails(run, data, code):
    exited, output, _errors = run(data, "--strict", "--json")
    assert exited == code
    assert len(json.loads(output)["assemblies"]) == len(data["assemblies"])


@pytest.mark.slow("pdf")
def test_a_written_report_can_be_assessed_again(run):
    written = run(project(WALL), "--json", "--pdf", "out.pdf")
    assert "0.240" in text(Path("out.pdf").read_bytes())
    assert run({}, "--json", file="out.pdf") == written


def test_a_dash_reads_standard_input(run, monkeypatch):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(json.dumps(HOUSE).encode())))
    assert "Štítová zeď" in run({}, file="-")[1]


def test_bad_input_exits_2_with_each_path_and_writes_nothing(run):
    code, output, errors = run(project(assembly(solid(0, BRICK), solid(9999, BRICK))), "--pdf", "out.pdf")
    assert (code, output) == (2, "")
    assert [line.partition(":")[0] for line in errors.splitlines()] == [
        "assemblies.0.layers.0.thickness_mm",
        "assemblies.0.layers.1.thickness_mm",
    ]
    assert not Path("out.pdf").exists()


def test_a_missing_file_exits_2(run):
    code, _output, errors = run({}, file="gone.json")
    assert code == 2
    assert "gone.json" in errors


@pytest.mark.parametrize(
    ("target", "cause"), [("no/out.pdf", "no such folder"), (".", "a folder"), ("in.json", "input")]
)
@pytest.mark.parametrize("flag", ["--pdf", "--docx", "--dxf"])
def test_a_report_that_cannot_be_written_exits_2_and_harms_nothing(run, flag, target, cause):
    code, _output, errors = run(HOUSE, flag, target)
    assert code == 2
    assert cause in errors
    assert json.loads(Path("in.json").read_text()) == HOUSE


@pytest.mark.parametrize(("flags", "style"), [((), "full"), (("--style", "client"), "client")])
def test_the_style_is_full_unless_asked_whatever_the_project_says(run, monkeypatch, flags, style):
    monkeypatch.setattr(assess, "write_report", lambda result, printer, options: options.style.encode())
    run(project(WALL, report={"style": "brief"}), "--pdf", "out.pdf", *flags)
    assert Path("out.pdf").read_text() == style


def test_two_outputs_to_one_file_exit_2_before_either_is_written(run, tmp_path):
    code, _output, errors = run(HOUSE, "--pdf", "out", "--dxf", str(tmp_path / "out"))
    assert (code, "same file" in errors, Path("out").exists()) == (2, True, False)


@pytest.mark.slow("pdf")
def test_word_and_cad_files_are_written_in_one_run(run):
    assert run(HOUSE, "--docx", "out.docx", "--dxf", "out.dxf", "--style", "client", "--lang", "cs")[0] == 0
    assert "Štítová zeď" in [each.text for each in docx.Document("out.docx").paragraphs]
    assert "INTERIÉR" in [each.text for each in ezdxf.readfile("out.dxf").query("MTEXT")]
