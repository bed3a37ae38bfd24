"""A registered Moodle, and browsers that go from it to the tool."""

from copy import deepcopy
from dataclasses import dataclass
from urllib.parse import parse_qsl, urlsplit

from django.test import Client
from django.urls import reverse
from django.utils import timezone

from classroom.lti import sending
from classroom.lti.forms import PlatformForm
from classroom.lti.message import TARGET_PARAMETER
from classroom.models import LtiCourse, LtiPlatform
from envelope.jobs import queue
from envelope.jobs.models import Job
from tests.classroom.lti.moodle import Moodle, key_pair

SITE = "http://testserver"


def register(moodle, owner=None, key="tool", **values):
    form = PlatformForm({"issuer": moodle.url, "client_id": moodle.client_id} | values)
    form.instance.owner = owner
    form.instance.private_key, form.instance.public_key = key_pair(key)
    return form.save()


def address(route, platform):
    return reverse(f"classroom:lti_{route}", args=[platform.pk])


def run_worker():
    """One round of it, at a time when every course is due."""
    LtiCourse.objects.update(check_at=timezone.now())
    sending.start_if_due()
    queue.run_waiting()
    assert not Job.objects.filter(status=Job.Status.FAILED).exists()


@dataclass
class School:
    moodle: Moodle
    platform: LtiPlatform

    def __post_init__(self):
        keys = Client().get(address("keys", self.platform)).json()
        self.moodle.add_tool(SITE + address("launch", self.platform), SITE + address("login", self.platform), keys)

    def tie(self, course, context="2"):
        return self.platform.courses.create(deployment="1", context=context, course=course)

    def activity(self, target, title=None):
        column = {"scoreMaximum": 10, "label": str(target), "resourceId": str(target.pk)}
        custom = {TARGET_PARAMETER: str(target.pk)}
        return self.moodle.add_activity({"title": title or str(target), "custom": custom, "lineItem": column})

    def begin(self, browser, user="7", **launch):
        """Up to the signed form that Moodle hands the browser."""
        request = self.moodle.login_request(user, **launch)
        return self.authorised(from_another_site(browser, address("login", self.platform), request))

    def authorised(self, reply):
        assert reply.url.startswith(f"{self.moodle.url}/mod/lti/auth.php?")
        return self.moodle.authorise(dict(parse_qsl(urlsplit(reply.url).query)))

    def finish(self, browser, form):
        reply = from_another_site(browser, address("launch", self.platform), form)
        return browser.get(reply.url, follow=True) if reply.status_code == 303 else reply

    def launch(self, browser, user="7", **launch):
        return self.finish(browser, self.begin(browser, user, **launch))

    def join(self, user="7", browser=None, **launch):
        """A first launch, answered with "I am new"."""
        browser = browser or Client()
        return browser, choose(browser, self.launch(browser, user, **launch), choice="own")


def from_another_site(browser, path, values):
    """Such a POST brings no SameSite cookie, but the browser keeps those that it is given."""
    reply = Client(enforce_csrf_checks=True).post(path, values, headers={"Sec-Fetch-Dest": "document"})
    browser.cookies.update(deepcopy(reply.cookies))
    return reply


def path_of(page):
    return page.request["PATH_INFO"]


def choose(browser, page, **values):
    return browser.post(path_of(page), values, follow=True)


def signed_in_as(browser):
    return int(browser.session.get("_auth_user_id", 0)) or None
