"""Who a checked launch may become here. Its e-mail address plays no part in that."""

from dataclasses import dataclass
from functools import cached_property
from hashlib import sha256
from secrets import token_hex

from django.utils.translation import gettext

from classroom.courses import recovery
from classroom.lti.message import Message
from classroom.models import LtiCourse, LtiIdentity, LtiLaunch, LtiSeat, Member
from envelope.accounts.models import User
from envelope.accounts.policy import site_is_closed
from envelope.accounts.signals import guest_adopted


@dataclass(frozen=True)
class Arrival:
    """It reads each row once, so make a new one after a change."""

    launch: LtiLaunch

    @cached_property
    def message(self) -> Message:
        return Message.model_validate(self.launch.message)

    @property
    def name(self) -> str:
        return self.message.full_name or gettext("Moodle user %(number)s") % {"number": self.message.subject[:40]}

    @cached_property
    def tie(self) -> LtiCourse | None:
        ties = self.launch.platform.courses.select_related("course")
        return ties.filter(deployment=self.message.deployment, context=self.message.context).first()

    @cached_property
    def identity(self) -> LtiIdentity | None:
        return self.launch.platform.identities.select_related("user").filter(subject=self.message.subject).first()

    @property
    def user(self) -> User | None:
        return self.identity.user if self.identity else None

    @cached_property
    def seat(self) -> LtiSeat | None:
        """A student's, from any of the platform's courses that lead to ours. A vacant one comes last."""
        if not (self.tie and self.message.studies):
            return None
        seats = LtiSeat.objects.filter(digest=self._digest).select_related("member__user")
        return min(seats, key=lambda seat: seat.member is None, default=None)

    @property
    def holder(self) -> User | None:
        """The login that has this student's work in the course."""
        return self.seat.member.user if self.seat and self.seat.member else None

    @property
    def barrier(self) -> str:
        """Why nobody can come in by this launch."""
        if not self.message.teaches and (self.message.picks or not self.message.studies):
            return gettext("Moodle gives you no role in this course that lets you do this.")
        if self.message.studies and self.tie is None:
            return gettext("Your teacher has not yet tied this Moodle course to Envelope. They need to open it first.")
        if self.user and not self.user.is_active:
            return gettext("Your account in Envelope is switched off. Ask the site’s administrator.")
        return ""

    @property
    def is_known(self) -> bool:
        """They have been here before, so there is nothing to ask."""
        if self.user is None:
            return False
        member = self.member_of(self.user)
        return self.message.teaches or self.holder == self.user or bool(member and member.teaches)

    def obstacle_to_going_on(self, signed_in: User | None) -> str:
        """To opening the account that the person has, or else a new login."""
        if self.holder and self.holder != self.user:
            return _held_elsewhere()
        if self.user and self.user != signed_in and (self.user.is_staff or self.user.is_superuser):
            return gettext("Moodle never opens an administrator’s account. Sign in with your password.")
        if self.user is None and self.message.teaches and site_is_closed():
            return gettext("On this site a teacher needs an account. Sign in to yours.")
        return self._obstacle_in_course(self.user)

    def obstacle_to_tying(self, account: User) -> str:
        if not account.has_usable_password():
            return gettext("The login that is open here has no password, so it cannot be tied.")
        if self.launch.platform.identities.filter(user=account).exists():
            return gettext("The account that is open here is tied to another person in this Moodle.")
        if self.holder and self.holder != account:
            moves_along = self.holder == self._dispensable_login and self.member_of(account) is None
            return "" if moves_along else _held_elsewhere()
        return self._obstacle_in_course(account)

    def own_or_new_login(self) -> User:
        if self.user:
            return self.user
        login = User.objects.create_user(
            f"moodle-{token_hex(5)}", display_name=self.name, is_student=not self.message.teaches
        )
        self.launch.platform.identities.create(subject=self.message.subject, user=login, name=self.name)
        return login

    def tie_to(self, account: User) -> None:
        """A login that a launch once made could not be opened any more, so what it has moves to the account."""
        former = self._dispensable_login
        values = {"user": account, "name": self.name}
        self.launch.platform.identities.update_or_create(subject=self.message.subject, defaults=values)
        if former:
            guest_adopted.send(sender=User, guest=former, user=account)
            former.lti_platforms.update(owner=account)
            places = former.memberships.exclude(course__in=account.memberships.values("course"))
            for member in list(places):
                recovery.move(member, account)

    def member_of(self, user: User | None) -> Member | None:
        return self.tie.course.members.filter(user=user).first() if self.tie and user else None

    def enrol(self, user: User) -> Member:
        """Whoever comes back after deleting their account waits among the removed students."""
        assert self.tie
        message = self.message
        new = {"role": Member.Role.STUDENT, "name": self.name, "removed": bool(self.seat and not self.holder)}
        member = self.tie.course.members.get_or_create(user=user, defaults=new)[0]
        if not member.teaches:
            member.email, member.id_number = member.email or message.email, member.id_number or message.id_number
            member.save(update_fields=["email", "id_number"])
            self.tie.seats.update_or_create(
                digest=self._digest, defaults={"subject": message.subject, "member": member}
            )
        return member

    def _obstacle_in_course(self, user: User | None) -> str:
        if not (self.tie and self.message.studies):
            return ""
        member = self.member_of(user)
        if member is None:
            return gettext("The course is closed: nobody can join or hand in.") if self.tie.course.closed else ""
        if member.lti_seats.exclude(digest=self._digest).exists():  # or one student's marks would go to two
            return gettext("That account’s place in the course is tied to another person in Moodle. Ask your teacher.")
        return ""

    @property
    def _dispensable_login(self) -> User | None:
        only_way_in = self.user and not self.user.has_usable_password() and self.user.lti_identities.count() == 1
        return self.user if only_way_in else None

    @property
    def _digest(self) -> str:
        assert self.tie
        return sha256(f"{self.tie.course_id} {self.launch.platform_id} {self.message.subject}".encode()).hexdigest()


def _held_elsewhere() -> str:
    return gettext("Your work in this course is under another login. Sign in to that one, or ask your teacher.")
