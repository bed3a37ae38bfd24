import socket

import pytest
from django.core.management import CommandError

from envelope.server.address import Address, free_address


def test_a_port_that_another_server_would_share_counts_as_taken():
    with socket.create_server(("127.0.0.1", 0), reuse_port=True) as other:
        port = other.getsockname()[1]
        with pytest.raises(CommandError, match=f"Port {port} is taken"):
            free_address("127.0.0.1", port)


@pytest.mark.parametrize("port", [-1, 65536])
def test_an_impossible_port_is_named(port):
    with pytest.raises(CommandError, match=f"{port} is not a port number"):
        free_address("127.0.0.1", port)


def test_a_name_is_resolved_for_the_server():
    assert free_address("localhost", 0).ip == "127.0.0.1"


@pytest.mark.parametrize(("ip", "shown"), [("127.0.0.1", "127.0.0.1"), ("0.0.0.0", "localhost"), ("::1", "[::1]")])
def test_the_announced_url_opens_in_a_browser(ip, shown):
    assert Address(ip, ip, 8000).url == f"http://{shown}:8000/"
