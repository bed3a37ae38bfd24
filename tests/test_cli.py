import pytest
from django.core.management import get_commands

from envelope import cli


def exit_code(*arguments):
    with pytest.raises(SystemExit) as stopped:
        cli.main(arguments)
    return stopped.value.code


@pytest.mark.parametrize("arguments", [[], ["--help"]])
def test_help_lists_the_commands(arguments, capsys):
    assert exit_code(*arguments) == 0
    assert "  serve  " in capsys.readouterr().out


def test_version(capsys):
    assert exit_code("--version") == 0
    assert capsys.readouterr().out.startswith("envelope 0.")


def test_an_unknown_command_is_refused_with_the_choices(capsys):
    assert exit_code("flush") == 2
    assert "assess" in capsys.readouterr().err


def test_every_listed_command_exists():
    assert set(cli.COMMANDS) <= set(get_commands())
