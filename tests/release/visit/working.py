"""Going on with the stored site: its waiting jobs, its LMS, a regrade and new answers."""

from contextlib import closing, contextmanager
from urllib.parse import parse_qsl, urlsplit

from django.db.models import TextField, Value
from django.db.models.functions import Replace

from gradesite.celery import app
from tests.release.frozen import PLATFORM
from tests.release.visit.clients import FIRST_CALL, browser
from tests.release.visit.rows import ids, table
from tests.support.platform import CLIENT, LEARNER, Platform

JOBS = {
    "make_piece": "assignments.Piece",
    "mark_submission": "assignments.Submission",
    "regrade": "grades.Regrade",
    "deliver_grade": "lti.Delivery",
    "sync_roster": "lti.RosterSync",
}
_ADDRESSES = {
    "lti.Registration": ("issuer", "auth_url", "token_url", "keys_url"),
    "lti.Identity": ("issuer",),
    "lti.Context": ("members_url",),
    "lti.Link": ("line_item",),
}


def run_job(name, *arguments):
    """As a worker does when it gets the message."""
    app.loader.import_default_modules()
    app.tasks[name].apply(arguments, throw=True)


def move_platform(old, new):
    for label, fields in _ADDRESSES.items():
        moved = {f: Replace(f, Value(old), Value(new), output_field=TextField()) for f in fields}
        table(label).update(**moved)


def members(count):
    return [
        {"user_id": f"learner-{n}", "name": f"Learner {n}", "roles": [LEARNER]}
        for n in range(1, count + 1)
    ]


@contextmanager
def mock_platform():
    with closing(Platform()) as platform:
        tool_keys = browser().get("/lti/jwks.json").json()
        platform.tool_keys = lambda: tool_keys
        platform.kid = "second"  # Its key is new, so it must not pass for the stored one.
        platform.members = members(4)
        move_platform(PLATFORM, platform.url)
        yield platform


def send_launch(platform, client, headers=None, **who):
    login = {"iss": platform.url, "client_id": CLIENT, "login_hint": "5"}
    asked = dict(parse_qsl(urlsplit(client.post("/lti/login/", login).url).query))
    token = platform.sign(platform.claims(asked["nonce"], **who))
    return client.post(
        "/lti/launch/", {"state": asked["state"], "id_token": token}, headers=headers
    )


def launch(platform):
    response = send_launch(platform, browser(), sub="learner-1")
    return {"leads to": response.get("Location"), "tool's keys": platform.tool_keys()}


def repeated_call(api):
    response = api.post(*FIRST_CALL)
    return [response.status_code, response.json(), len(ids("courses.Course"))]


def _grades(api):
    grades = api.json("grades")["items"]
    return {f"{g['assignment']}/{g['student']}": [g["score"], g["overridden"]] for g in grades}


def waiting_jobs(api, platform):
    waiting = {name: ids(label, state="waiting") for name, label in JOBS.items()}
    states = {}
    for name, rows in waiting.items():
        for row in rows:
            run_job(name, row)
        states[name] = list(table(JOBS[name]).filter(pk__in=rows).values_list("state", flat=True))
    marked = table("assignments.Submission").filter(pk__in=waiting["mark_submission"])
    return {
        "states": states,
        "marks": {one.task_id: api.submissions(one.task_id) for one in marked},
        "grades": _grades(api),
        "grades in the LMS": sorted(platform.grades.items()),
        "students": list(table("courses.Student").values_list("name", flat=True)),
    }


def regrade_everything(api, staff):
    """The stored marks are wiped first, so that only marking anew can bring them back."""
    table("assignments.Marking").update(score=0, late_factor=0, content={"score": "0", "steps": {}})
    table("assignments.Assignment").update(feedback="mistakes")
    submissions = table("assignments.Submission")
    for assignment in sorted(set(submissions.values_list("task__part__assignment", flat=True))):
        page = f"/assignments/{assignment}/regrade/"
        staff.post(page)
        regrade = ids("grades.Regrade", assignment=assignment)[-1]
        run_job("regrade", regrade)
        staff.post(page, {"confirm": regrade})
        run_job("regrade", regrade)
    tasks = sorted(set(submissions.values_list("task", flat=True)))
    return {"marks": {task: api.submissions(task) for task in tasks}, "grades": _grades(api)}


def answer_again(api):
    """Send each stored task the first answer of its key: open ones mark it, and closed ones don't."""
    found = {}
    for task in ids("assignments.IssuedTask", student__in=ids("courses.Student")[:5]):
        step = api.json(f"tasks/{task}/key.json")["steps"][0]
        response = api.post(f"tasks/{task}/submissions", {"answers": {step["id"]: step["answer"]}})
        found[task] = {"status": response.status_code}
        if response.status_code == 202:
            run_job("mark_submission", response.json()["id"])
            found[task]["score"] = api.json(f"submissions/{response.json()['id']}")["score"]
    return found
