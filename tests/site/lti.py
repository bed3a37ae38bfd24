"""The world's Moodle. Its host is not approved, so nothing that a test sends can make the server call it."""

from types import SimpleNamespace

from classroom.lti.handshake import BROWSER_COOKIE
from classroom.models import Course, LtiHost
from tests.classroom.lti.school import register
from tests.site.hostile import ONE_LINE
from tests.site.visiting import MOODLE


def tie_to_moodle(world, users, clients):
    moodle, teacher = SimpleNamespace(url=MOODLE, client_id="a client"), users["teacher"]
    platform, unused = register(moodle, teacher), register(moodle, teacher)
    LtiHost.objects.create(origin="https://other.example.org")
    course = Course.objects.get(pk=world.values["course_id"])
    tie = platform.courses.create(deployment="1", context="2", title=ONE_LINE, course=course)
    seat = tie.seats.create(digest="0" * 64, subject="7", member_id=world.values["member_id"])
    link = tie.links.create(resource_link="3", title=ONE_LINE, target=world.values["assignment_id"], line_item=MOODLE)
    link.scores.create(seat=seat, mark={}, failure="refused", detail="400")

    def launch(visitor, account, **changes):
        message = {"kind": "LtiDeepLinkingRequest", "version": "1.3.0", "deployment": "1", "context": "2"}
        message |= {"subject": visitor, "roles": ["Instructor"], "name": ONE_LINE, "context_title": ONE_LINE}
        message |= {"return_url": MOODLE, "accepted_types": ["ltiResourceLink"]}
        clients[visitor].cookies[BROWSER_COOKIE] = visitor
        return platform.launches.create(nonce="", browser=visitor, account=account, message=message | changes).pk

    world.values |= {
        "platform_id": platform.pk,
        "tie_id": tie.pk,
        "link_id": link.pk,
        "seat_id": seat.pk,
        "identity_id": platform.identities.create(subject="7", user=users["student"], name=ONE_LINE).pk,
        "launch_id": launch("owner", None),
        ("classroom:lti_tie", "launch_id"): launch("teacher", teacher.pk, context="another"),
        ("classroom:lti_pick", "launch_id"): launch("teacher", teacher.pk),
        ("classroom:lti_registration", "platform_id"): unused.pk,
        ("classroom:lti_delete_registration", "platform_id"): unused.pk,
    }
