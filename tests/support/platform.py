"""A strict LTI 1.3 platform on loopback, with the habits of Moodle and Canvas. It signs and
verifies with PyJWT, which the product does not use."""

import json
import secrets
import threading
import time
from collections import defaultdict
from functools import cache
from html import escape
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlencode, urlsplit

import jwt
from cryptography.hazmat.primitives.asymmetric import rsa

from tests.support.grade_column import GradeColumn

CORE = "https://purl.imsglobal.org/spec/lti/claim/"
DEEP = "https://purl.imsglobal.org/spec/lti-dl/claim/"
AGS = "https://purl.imsglobal.org/spec/lti-ags/"
NRPS = "https://purl.imsglobal.org/spec/lti-nrps/"
MEMBERSHIP = "http://purl.imsglobal.org/vocab/lis/v2/membership"
LEARNER, INSTRUCTOR = f"{MEMBERSHIP}#Learner", f"{MEMBERSHIP}#Instructor"
TEST_USER = "http://purl.imsglobal.org/vocab/lti/system/person#TestUser"
CLIENT, DEPLOYMENT = "client-1", "1"

_STORAGE = """<script>const kept = {};
addEventListener("message", ({data, source, origin}) => {
  if (data.subject === "lti.put_data") kept[origin + data.key] = data.value;
  source.postMessage({...data, subject: data.subject + ".response", value: kept[origin + data.key]}, origin);
});</script>"""


@cache
def private_key(name):
    return rsa.generate_private_key(65537, 2048)


class Platform:
    def __init__(self):
        self.kid = "first"
        self.tool_keys = None
        """Gives the tool's key set."""
        self.requests, self.tokens, self.assertions = [], {}, set()
        self.columns = defaultdict(GradeColumn)
        """By "course-link". The first activity's is `column`, and has no name."""
        self.column = self.columns[""]
        self.grades, self.scores = self.column.grades, self.column.scores
        self.written_at = self.column.written_at
        self.seconds_behind = 0
        self._used_hints = set()
        self.members, self.staff = [], {"teacher"}
        self.faults = {}
        """Path → replies to give before its own: (status, body, headers), or None for its own."""
        self.token_seconds, self.next_page_at, self.issuer_offered = 3600, None, None
        self.launches, self.picked, self.registered = {}, [], None
        self._lock = threading.Lock()
        platform = self

        class Handler(BaseHTTPRequestHandler):
            def respond(self):
                body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
                with platform._lock:
                    status, content, headers = platform._answer(self, body)
                is_page = isinstance(content, str)
                code, _, reason = str(status).partition(" ")
                self.send_response(int(code), reason or None)
                for name, value in (
                    {"Content-Type": "text/html" if is_page else "application/json"} | headers
                ).items():
                    self.send_header(name, value)
                self.end_headers()
                self.wfile.write((content if is_page else json.dumps(content)).encode())

            do_GET = do_POST = respond

            def log_message(self, *_):
                pass

        self._server = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
        self._server.handle_error = lambda *_: None  # The tool may hang up on an endless answer.
        # Another site than the tool's 127.0.0.1, as browsers count sites.
        self.url = f"http://localhost:{self._server.server_port}"
        threading.Thread(target=self._server.serve_forever, args=[0.01], daemon=True).start()

    def close(self):
        self._server.shutdown()
        self._server.server_close()

    def details(self):
        ends = {"auth_url": "/auth", "token_url": "/token", "keys_url": "/keys"}
        fixed = {"name": "LMS", "issuer": self.url, "client_id": CLIENT, "deployments": DEPLOYMENT}
        return fixed | {name: self.url + end for name, end in ends.items()}

    def count(self, path):
        return sum(asked == path for asked, _ in self.requests)

    def claims(self, nonce, sub="5", roles=(LEARNER,), course="c1", link="r1"):
        now = int(time.time())
        column = "" if (course, link) == ("c1", "r1") else f"/{course}-{link}"
        members = "/members" if course == "c1" else f"/{course}/members"
        return {
            "iss": self.url,
            "aud": CLIENT,
            "sub": sub,
            "nonce": nonce,
            "iat": now,
            "exp": now + 60,
            f"{CORE}version": "1.3.0",
            f"{CORE}message_type": "LtiResourceLinkRequest",
            f"{CORE}deployment_id": DEPLOYMENT,
            f"{CORE}roles": list(roles),
            f"{CORE}context": {"id": course, "title": "Machines"},
            f"{CORE}resource_link": {"id": link, "title": "Gear lab"},
            f"{CORE}custom": {"exercise": "gear-train", "level": "1"},
            f"{AGS}claim/endpoint": {
                "lineitem": f"{self.url}{column}/lineitem?type_id=1",
                "scope": [f"{AGS}scope/score", f"{AGS}scope/result.readonly"],
            },
            f"{NRPS}claim/namesroleservice": {"context_memberships_url": self.url + members},
        }

    def picking(self, **more):
        settings = {
            "deep_link_return_url": f"{self.url}/return",
            "accept_types": ["ltiResourceLink"],
        }
        return {
            f"{CORE}message_type": "LtiDeepLinkingRequest",
            f"{DEEP}deep_linking_settings": settings | more,
        }

    def activity(self, item, variables=None):
        """The claims of a picked item. A variable that the platform lacks is sent as it is."""
        custom = {k: (variables or {}).get(v, v) for k, v in item["custom"].items()}
        return {f"{CORE}custom": custom}

    def sign(self, claims, key=None, kid=None):
        present = {name: value for name, value in claims.items() if value is not None}
        return jwt.encode(present, private_key(key or self.kid), "RS256", {"kid": kid or self.kid})

    def verified(self, token, audience):
        key = jwt.PyJWKSet.from_dict(self.tool_keys())[jwt.get_unverified_header(token)["kid"]]
        claims = jwt.decode(
            token, key.key, ["RS256"], {"require": ["exp", "iat"]}, audience=audience, issuer=CLIENT
        )
        assert claims["iat"] <= time.time() - self.seconds_behind  # Moodle allows no leeway.
        return claims

    def course_page(self, tool, storage=False, changes=None, width=1100, **who):
        """The address of a page that launches the tool in a frame."""
        hint = secrets.token_hex()
        login = {"iss": self.url, "client_id": CLIENT, "login_hint": "5", "lti_message_hint": hint}
        source = f"{tool}/lti/login/?{urlencode(login | ({'lti_storage_target': '_parent'} if storage else {}))}"
        frame = f'<iframe src="{escape(source)}" width="{width}" height="650"></iframe>'
        self.launches[hint] = who, changes or {}, _STORAGE * storage + frame
        return f"{self.url}/course?hint={hint}"

    def _answer(self, request, body):
        url = urlsplit(request.path)
        self.requests.append((url.path, request.headers))
        if fault := self.faults.get(url.path) and self.faults[url.path].pop(0):
            return fault
        steps = url.path.strip("/").split("/")
        place = steps.pop(0) if {"lineitem", "members"} & set(steps[1:]) else ""
        self._asked_column = self.columns[place]
        handler = getattr(self, "_" + "_".join(steps), None)
        try:
            assert handler and request.headers.get("User-Agent")
            status, content, *headers = handler(request.headers, dict(parse_qsl(url.query)), body)
        except (AssertionError, LookupError, ValueError, jwt.PyJWTError) as error:
            return 400, f"<html><b>Refused</b> {escape(repr(error))}</html>", {}
        return status, content, dict(headers)

    def _course(self, headers, query, body):
        return 200, self.launches[query["hint"]][2]

    def _auth(self, headers, query, body):
        assert [query[name] for name in ("scope", "response_type", "response_mode", "prompt")] == [
            "openid",
            "id_token",
            "form_post",
            "none",
        ]
        assert query["lti_message_hint"] not in self._used_hints
        self._used_hints.add(query["lti_message_hint"])
        who, changes, _ = self.launches[query["lti_message_hint"]]
        fields = {
            "state": query["state"],
            "id_token": self.sign(self.claims(query["nonce"], **who) | changes),
        }
        inputs = "".join(
            f'<input name="{name}" value="{escape(value)}">' for name, value in fields.items()
        )
        return (
            200,
            f'<form method="post" action="{query["redirect_uri"]}">{inputs}</form><script>document.forms[0].submit()</script>',
        )

    def _return(self, headers, query, body):
        if headers.get("Sec-Fetch-Dest") != "iframe":
            return 200, "Successfully fetched"  # And Moodle keeps nothing.
        self.picked += self.verified(dict(parse_qsl(body.decode()))["JWT"], self.url)[
            f"{DEEP}content_items"
        ]
        return 200, "Added"

    def _keys(self, headers, query, body):
        public = jwt.algorithms.RSAAlgorithm.to_jwk(
            private_key(self.kid).public_key(), as_dict=True
        )
        return 200, {"keys": [public | {"kid": self.kid, "alg": "RS256"}]}

    def _configuration(self, headers, query, body):
        ends = {
            "authorization_endpoint": "auth",
            "token_endpoint": "token",
            "jwks_uri": "keys",
            "registration_endpoint": "register",
        }
        return 200, {"issuer": self.issuer_offered or self.url} | {
            k: f"{self.url}/{end}" for k, end in ends.items()
        }

    def _register(self, headers, query, body):
        assert headers["Authorization"] == "Bearer once"
        self.registered = json.loads(body)
        tool = "https://purl.imsglobal.org/spec/lti-tool-configuration"
        return 200, self.registered | {
            "client_id": CLIENT,
            tool: self.registered[tool] | {"deployment_id": DEPLOYMENT},
        }

    def _token(self, headers, query, body):
        form = dict(parse_qsl(body.decode()))
        claims = self.verified(form["client_assertion"], f"{self.url}/token")
        assert form["grant_type"] == "client_credentials" and claims["sub"] == CLIENT
        assert claims["jti"] not in self.assertions
        self.assertions.add(claims["jti"])
        self.tokens[token := secrets.token_hex()] = form["scope"].split()
        return 200, {
            "access_token": token,
            "token_type": "Bearer",
            "expires_in": self.token_seconds,
        }

    def _allows(self, headers, scope):
        return scope in self.tokens.get(
            headers.get("Authorization", "").removeprefix("Bearer "), ()
        )

    def _lineitem_scores(self, headers, query, body):
        if not self._allows(headers, f"{AGS}scope/score"):
            return 401, ""
        assert query == {"type_id": "1"}
        assert headers["Content-Type"] == "application/vnd.ims.lis.v1.score+json"
        score = json.loads(body)
        if score["userId"] in self.staff:
            return "400 Incorrect score received", []
        return self._asked_column.take(score)

    def _lineitem_results(self, headers, query, body):
        if not self._allows(headers, f"{AGS}scope/result.readonly"):
            return 401, ""
        assert query["type_id"] == "1"
        return self._asked_column.results(query.get("user_id"))

    def _members(self, headers, query, body):
        assert self._allows(headers, f"{NRPS}scope/contextmembership.readonly")
        assert headers["Accept"] == "application/vnd.ims.lti-nrps.v2.membershipcontainer+json"
        start = int(query.get("From", 0))
        link = "Link", f'<{self.next_page_at or self.url}/members?From={start + 2}>; rel="next"'
        return (
            200,
            {"members": self.members[start : start + 2]},
            *[link] * (start + 2 < len(self.members)),
        )
