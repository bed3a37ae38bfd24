from django.db import OperationalError, connection


def test_healthy_when_the_database_answers(client, db):
    response = client.get("/healthz")
    assert (response.status_code, response.text) == (200, "ok\n")


def test_unhealthy_when_it_does_not(client, db, caplog):
    def refuse(*args):
        raise OperationalError("connection refused")

    with connection.execute_wrapper(refuse):
        response = client.get("/healthz")
    assert response.status_code == 503
    assert "connection refused" in caplog.text
    assert "refused" not in response.text
