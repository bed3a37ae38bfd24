"""Every route that changes data, with its form sent twice at once and then again."""

import re
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from copy import deepcopy
from threading import Barrier

import pytest
from django.apps import apps
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection, transaction
from django.http import HttpRequest
from django.middleware.csrf import get_token
from django.test import Client

from envelope.repeats.guard import HARMLESS_TO_REPEAT
from envelope.server.backup import tables
from tests.site.routes import EXPECTED, addresses
from tests.site.sending import CHANGING_NOTHING, forms
from tests.site.visiting import assert_none
from tests.site.world import build

_WRITE = re.compile(r'(?:INSERT(?: OR IGNORE)? INTO|UPDATE|DELETE FROM) "(\w+)"')
_BOOKKEEPING = {"repeats_receipt", "accounts_tally", "envelope_cache"}


class Database:
    """Threads see only what is committed, so the world is put back by hand."""

    def __init__(self):
        self.models = {model._meta.db_table: model for model in apps.get_models(include_auto_created=True)}
        self.at_first, self.touched = self.read(self.models), set()

    def read(self, names):
        return {name: list(tables.read(self.models[name])) for name in names if name in self.models}

    @contextmanager
    def watching(self):
        """Gives the tables that this thread writes to."""
        written = set()

        def note(execute, sql, *arguments):
            written.update(_WRITE.findall(sql))
            return execute(sql, *arguments)

        with connection.execute_wrapper(note):
            yield written
        self.touched |= written

    def changes(self):
        """For each table that differs from the world's: how many rows are new or altered, and how many are gone."""
        found = {}
        for name, rows in self.read(self.touched - _BOOKKEEPING).items():
            now, before = (set(map(tuple, each)) for each in (rows, self.at_first[name]))
            if now != before:
                found[name] = (len(now - before), len(before - now))
        return found

    @transaction.atomic
    def put_back(self):
        for name in self.touched & self.models.keys():
            tables.write(self.models[name], tables.describe(self.models[name]), self.at_first[name])
        self.touched = set()


class Visit:
    """One showing of a form in one browser."""

    def __init__(self, world, database, form, address):
        self.database, self.form, self.address = database, form, form.address or address
        client, page = world.client(form.visitor), HttpRequest()
        with database.watching():
            form.prepare(client)
        self.token, self.cookies = get_token(page), client.cookies
        self.cookies["csrftoken"] = page.META["CSRF_COOKIE"]

    def send(self, cookies=None):
        form, client = self.form, Client(enforce_csrf_checks=True, raise_request_exception=False)
        client.cookies = deepcopy(cookies or self.cookies)
        values = form.values | ({"file": SimpleUploadedFile(*form.file)} if form.file else {})
        values |= {"form": {"csrfmiddlewaretoken": self.token}, "live": {"tab": "one", "sequence": 1}}.get(
            form.sent_by, {}
        )
        headers = {} if form.sent_by == "form" else {"X-CSRFToken": self.token}
        with self.database.watching() as written:
            reply = client.post(self.address, values, headers=headers)
        reply.written = written - _BOOKKEEPING
        return reply

    def send_twice_at_once(self):
        together = Barrier(2)

        def send(_number):
            together.wait()
            try:
                return self.send()
            finally:
                connection.close()

        with ThreadPoolExecutor(2) as pool:
            return list(pool.map(send, range(2)))


def outcome(reply):
    cookies = {name: morsel.OutputString() for name, morsel in reply.cookies.items()}
    return reply.status_code, reply.get("Location"), cookies, reply.content


def faults_of(name, show_form, database, mailbox):
    visit = show_form()
    prepared = database.read(database.models)
    mailbox.clear()
    alone = visit.send()
    once = database.changes(), len(mailbox)
    if alone.status_code >= 400 or not (
        mailbox or any(prepared[k] != v for k, v in database.read(alone.written).items())
    ):
        yield f"its form in sending.py does nothing ({alone.status_code} {alone.get('Location', '')})"
        return
    database.put_back()
    mailbox.clear()

    visit = show_form()
    replies = [*visit.send_twice_at_once(), visit.send()]
    if visit.form.sent_by == "form":  # the browser may have taken the first reply's cookies before the second click
        replies.append(visit.send(replies[0].client.cookies))
    if (twice := (database.changes(), len(mailbox))) != once:
        yield f"changed {twice}, where one request changes {once}"
    if {reply.status_code for reply in replies} != {alone.status_code}:
        yield f"answered {[reply.status_code for reply in replies]}, where one request gets {alone.status_code}"
    if visit.form.sent_by != "live" and name not in HARMLESS_TO_REPEAT:  # those draw their page anew
        if sum(bool(reply.written) for reply in replies) > 1:
            yield "was carried out more than once"
        if any(outcome(reply) != outcome(replies[0]) for reply in replies):
            yield "gave different replies"


@pytest.mark.usefixtures("transactional_db", "catalogue")
@pytest.mark.slow("sweep")
def test_a_repeated_form_changes_the_data_once_and_gets_the_first_reply(settings, mailoutbox):
    settings.SENDS_MAIL, settings.ACCOUNT_RATE_LIMITS = True, False
    world = build()
    known, address, database, faults = forms(world), addresses(world), Database(), set()
    assert known.keys() | CHANGING_NOTHING == {name for name, each in EXPECTED.items() if "post" in each.methods}
    assert address.keys() == EXPECTED.keys()
    for name, form in known.items():

        def show_form(name=name, form=form):
            return Visit(world, database, form, address[name])

        faults |= {f"{name}: {fault}" for fault in faults_of(name, show_form, database, mailoutbox)}
        database.put_back()
    assert_none(faults)
