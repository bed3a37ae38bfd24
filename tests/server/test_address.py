import socket
import sys

import pytest
from django.core.management import CommandError

from envelope.server.address import Address, reserved_address


def test_a_port_that_another_server_would_share_counts_as_taken():
    with socket.create_server(("127.0.0.1", 0), reuse_port=True) as other:
        port = other.getsockname()[1]
        with pytest.raises(CommandError, match=f"Port {port} is taken"), reserved_address("127.0.0.1", port):
            pass


@pytest.mark.parametrize("port", [-1, 65536])
def test_an_impossible_port_is_named(port):
    with pytest.raises(CommandError, match=f"{port} is not a port number"), reserved_address("127.0.0.1", port):
        pass


def test_a_name_is_resolved_for_the_server():
    with reserved_address("localhost", 0) as address:
        assert address.ip == "127.0.0.1"


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere the port is only checked")
def test_the_port_is_kept_for_the_server_while_it_starts():
    with reserved_address("127.0.0.1", 0) as address:
        with socket.socket() as other, pytest.raises(OSError, match="in use"):
            other.bind((address.ip, address.port))
        assert not address.answers()
        with socket.create_server((address.ip, address.port)):
            assert address.answers()


@pytest.mark.parametrize(("ip", "shown"), [("127.0.0.1", "127.0.0.1"), ("0.0.0.0", "localhost"), ("::1", "[::1]")])
def test_the_announced_url_opens_in_a_browser(ip, shown):
    assert Address(ip, ip, 8000).url == f"http://{shown}:8000/"
