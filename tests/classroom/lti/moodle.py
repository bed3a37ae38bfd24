"""A learning platform on this machine, with Moodle's addresses and habits. lti1p3platform signs and checks for it."""

import json
import threading
import time
from functools import cache
from html import escape
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from types import SimpleNamespace
from urllib.parse import parse_qsl, urlencode, urlsplit

import jwt
from cryptography.hazmat.primitives.serialization import load_pem_private_key
from lti1p3platform.ltiplatform import LTI1P3PlatformConfAbstract
from lti1p3platform.message_launch import LTIAdvantageMessageLaunchAbstract
from lti1p3platform.registration import Registration

from classroom.lti.forms import new_key_pair

CLAIM = "https://purl.imsglobal.org/spec/lti/claim/"
LEARNER, INSTRUCTOR = (
    f"http://purl.imsglobal.org/vocab/lis/v2/membership#{each}" for each in ("Learner", "Instructor")
)
SCOPE = "https://purl.imsglobal.org/spec/lti-ags/scope/"


@cache
def key_pair(_name):
    return new_key_pair()


@cache
def _signing_key(name):
    """Read once, since checking a private key takes longer than all the rest of a launch."""
    return load_pem_private_key(key_pair(name)[0].encode(), None)


class Listener:
    """A server on a free port of the loopback address. `replies` has a function for each path that it answers."""

    def __init__(self):
        self.requests, self.replies = [], {}
        listener = self

        class Handler(BaseHTTPRequestHandler):
            def do_GET(self):
                address = urlsplit(self.path)
                body = self.rfile.read(int(self.headers.get("Content-Length", 0))).decode()
                values = dict(parse_qsl(address.query) + parse_qsl(body))
                request = SimpleNamespace(path=address.path, values=values, body=body, headers=self.headers)
                listener.requests.append(request)
                status, content, *headers = listener.reply(request)
                is_page = isinstance(content, str)
                self.send_response(status)
                for name, value in [("Content-Type", "text/html" if is_page else "application/json"), *headers]:
                    self.send_header(name, value)
                self.end_headers()
                self.wfile.write((content if is_page else json.dumps(content)).encode())

            do_POST = do_GET  # noqa: N815

            def log_message(self, *arguments):
                pass

        self._server = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
        self._server.handle_error = lambda *arguments: None  # a caller that hangs up, as it should on a long reply
        self.url = f"http://127.0.0.1:{self._server.server_port}"
        threading.Thread(target=self._server.serve_forever, args=[0.005], daemon=True).start()

    def reply(self, request):
        return self.replies.get(request.path, lambda request: (404, ""))(request)

    def paths(self):
        return [request.path for request in self.requests]

    def stop(self):
        self._server.shutdown()
        self._server.server_close()


class _Registration(Registration):
    def get_platform_private_key(self):
        return _signing_key(self.key_name)

    def get_kid(self):
        return self.get_jwk(self.get_platform_public_key())["kid"]


class _Platform(LTI1P3PlatformConfAbstract):
    def init_platform_config(self, registration):
        self._registration = registration

    def get_registration_by_params(self, **kwargs):
        return self._registration


class _Launch(LTIAdvantageMessageLaunchAbstract):
    def render_launch_form(self, launch_data, **kwargs):
        return launch_data


def posting(address, values, target=""):
    inputs = "".join(f'<input type=hidden name="{name}" value="{escape(value)}">' for name, value in values.items())
    form = f'<form method=post action="{escape(address)}" target="{target}">{inputs}</form>'
    return form + "<script>document.forms[0].submit()</script>"


class Moodle(Listener):
    client_id = "envelope-client"

    def __init__(self):
        super().__init__()
        self.registration = _Registration().set_iss(self.url).set_client_id(self.client_id).set_deployment_id("1")
        self.use_key("moodle")
        self.platform = _Platform(registration=self.registration)
        self.tool, self.hints = {}, {}
        self.activities, self.scores, self.gradebook = {}, [], {}
        self.replies = {
            "/mod/lti/certs.php": lambda request: (200, self.platform.get_jwks()),
            "/mod/lti/token.php": self._token,
            "/mod/lti/auth.php": self._auth,
            "/mod/lti/view.php": self._view,
            "/mod/lti/contentitem_return.php": self._take_content,
            "/lineitems": self._columns,
            "/favicon.ico": lambda request: (204, ""),
        }

    def use_key(self, name):
        self.registration.key_name = name
        self.registration.set_platform_public_key(key_pair(name)[1])

    def add_tool(self, launch, login, keys):
        """`keys` is the address of the tool's key set, or the set itself where the tool has no server."""
        self.tool = {"launch": launch, "login": login}
        self.registration.set_launch_url(launch).set_deeplink_launch_url(launch)
        (self.registration.set_tool_key_set_url if isinstance(keys, str) else self.registration.set_tool_key_set)(keys)

    def add_activity(self, item):
        number = str(len(self.activities) + 1)
        self.activities[number] = item
        self.replies[f"/lineitems/{number}/lineitem/scores"] = lambda request: self._score(request, number)
        return number

    def login_request(self, user, **launch):
        """`launch` is for `signed`. Its hint works once."""
        hint = str(len(self.hints))
        self.hints[hint] = launch
        names = {"iss": self.url, "client_id": self.client_id, "target_link_uri": self.tool["launch"]}
        return names | {"login_hint": user, "lti_message_hint": hint}

    def page(self, user, framed=False, **launch):
        return f"{self.url}/mod/lti/view.php?" + urlencode(
            self.login_request(user, **launch) | {"framed": "1" * framed}
        )

    def authorise(self, request):
        """The form that the browser takes to the tool."""
        assert (request["scope"], request["response_type"], request["response_mode"]) == (
            "openid",
            "id_token",
            "form_post",
        )
        assert request["redirect_uri"] == self.tool["launch"]
        launch, self.hints[request["lti_message_hint"]] = self.hints[request["lti_message_hint"]], None
        return self._signed(request, **launch)

    def _signed(self, request, activity=None, role=LEARNER, course="2", name="Jana Nováková", email=None, claims=None):
        """Without an activity it asks for content."""
        launch = _Launch(SimpleNamespace(get_data=request), self.platform)
        launch.set_user_data(request["login_hint"], [role], name, email)
        launch.set_launch_context_claim(course, context_title="Stavební fyzika 3.B")
        column = None
        if activity is None:
            launch.set_dl(f"{self.url}/mod/lti/contentitem_return.php?sesskey=a", accept_types={"ltiResourceLink"})
        else:
            item = self.activities[activity]
            launch.set_resource_link_claim(activity, title=item["title"])
            launch.set_custom_parameters_claim(item.get("custom", {}))
            column = self._column(activity) if "lineItem" in item else None
        launch.set_ags(f"{self.url}/lineitems?type_id=1", column, allow_creating_lineitems=False)
        launch.set_extra_claims(claims or {})
        signed = launch.lti_launch()
        return {"state": signed["state"], "id_token": signed["id_token"]}

    def altered(self, form, key="moodle", without=(), **changes):
        """The same launch with other claims, signed by any key under the platform's own key id."""
        claims = jwt.decode(form["id_token"], options={"verify_signature": False}) | changes
        kept = {name: value for name, value in claims.items() if name not in without}
        return form | {"id_token": jwt.encode(kept, _signing_key(key), "RS256", {"kid": self.registration.get_kid()})}

    def take_content(self, token):
        """Returns the new activities."""
        claims = self.platform.tool_validate_and_decode(token)
        assert (claims["iss"], claims["aud"], claims[CLAIM + "deployment_id"]) == (self.client_id, [self.url], "1")
        return [self.add_activity(item) for item in self.platform.validate_deeplinking_resp({"JWT": token})]

    def _column(self, activity):
        return f"{self.url}/lineitems/{activity}/lineitem?type_id=1"

    def _view(self, request):
        framed = request.values.pop("framed", "")
        frame = "<iframe name=tool width=700 height=420></iframe>" if framed else ""
        return 200, f"<h1>Moodle</h1>{frame}" + posting(self.tool["login"], request.values, "tool" if framed else "")

    def _auth(self, request):
        return 200, posting(self.tool["launch"], self.authorise(request.values))

    def _take_content(self, request):
        added = len(self.take_content(request.values["JWT"]))
        return 200, f"<h1></h1><script>parent.document.querySelector('h1').textContent = 'Added {added}'</script>"

    def _token(self, request):
        try:
            claims = self.platform.tool_validate_and_decode(request.values["client_assertion"])
        except Exception:  # noqa: BLE001
            return 400, {"error": "invalid_client"}
        assert (claims["sub"], claims["aud"]) == (self.client_id, f"{self.url}/mod/lti/token.php")
        assert claims["exp"] > time.time()
        return 200, self.platform.get_access_token(request.values)

    def _allows(self, request, scope):
        return self.platform.validate_token(request.headers["Authorization"].removeprefix("Bearer "), [SCOPE + scope])

    def _columns(self, request):
        assert self._allows(request, "lineitem.readonly")
        graded = {number: item["lineItem"] for number, item in self.activities.items() if "lineItem" in item}
        return 200, [each | {"id": self._column(number), "resourceLinkId": number} for number, each in graded.items()]

    def _score(self, request, activity):
        assert self._allows(request, "score")
        assert (request.headers["Content-Type"], request.values["type_id"]) == (
            "application/vnd.ims.lis.v1.score+json",
            "1",
        )
        score = json.loads(request.body)
        self.scores.append(score)
        final = score["gradingProgress"] == "FullyGraded"
        self.gradebook[activity, score["userId"]] = (score["scoreGiven"], score["scoreMaximum"]) if final else None
        return 200, []
