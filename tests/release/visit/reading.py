"""What the site shows of the stored data. Words that a release is free to change are left out."""

import csv
import io
import json
from operator import itemgetter

from tests.release.visit.clients import Page, browser
from tests.release.visit.rows import digest, ids, table

LANGUAGES = ("en", "ru", "uk")


def stored_session():
    """What someone who signed in before the upgrade gets. A backup holds no sessions."""
    client = browser()
    for key in ids("sessions.Session"):
        client.cookies["sessionid"] = key
    return client.get("/courses/1/").status_code


def api_replies(api):
    paths = ["courses", "grades", "grades?limit=2&after=3", "grades?since=2026-09-08T00:00:00Z"]
    for course in ids("courses.Course"):
        paths += [f"courses/{course}{end}" for end in ("", "/students", "/assignments")]
    for assignment in ids("assignments.Assignment"):
        paths += [f"assignments/{assignment}", f"assignments/{assignment}/tasks"]
    paths += [f"assignments/{one.assignment_id}/batch" for one in table("assignments.Batch")]
    tasks = ids("assignments.IssuedTask")
    paths += [f"tasks/{task}/link" for task in tasks]
    replies = {path: api.json(path) for path in paths}
    for reply in replies.values():
        reply.pop("resume_from", None)  # It follows the clock.
    return replies | {f"tasks/{task}/submissions": api.submissions(task) for task in tasks}


def keys(api):
    """The keys of a task file that docs/formats.md does not call opaque."""
    found = {}
    for task in ids("assignments.IssuedTask"):
        file = api.json(f"tasks/{task}/key.json")
        found[task] = {name: file[name] for name in ("format", "exercise", "level", "mechanism")}
        found[task]["steps"] = [[s["id"], s["answer"], s.get("unit")] for s in file["steps"]]
    return found


def printed_files(api):
    pieces = table("assignments.Piece").filter(content__isnull=False)
    paths = [
        f"assignments/{assignment}/files/{kind}/{first}"
        for assignment, kind, first in pieces.values_list("batch__assignment", "kind", "first")
    ]
    return {path: digest(api.get(path).content) for path in paths}


def tasks_in_each_language(api):
    """The API speaks the course's language, so the courses take each in turn."""
    courses = table("courses.Course")
    own = dict(courses.values_list("pk", "language"))
    found = {}
    for language in LANGUAGES:
        courses.update(language=language)
        found[language] = {task: _task(api, task) for task in ids("assignments.IssuedTask")}
    for course, language in own.items():
        courses.filter(pk=course).update(language=language)
    return found


def _task(api, task):
    reply = api.json(f"tasks/{task}")
    # Only the stored notes are frozen, and the note on tolerances comes after them.
    stored = table("assignments.IssuedTask").get(pk=task).content
    reply["notes"] = reply["notes"][: len(stored.get("notes", ()))]
    reply["figures"] = [{"url": figure["url"]} for figure in reply["figures"][:1]]
    for given in reply["givens"]:
        given["mathml"] = given["mathml"].startswith("<math")
    return reply


def gradebooks(staff):
    """Each as its columns, by heading."""
    found = {}
    for course in ids("courses.Course"):
        text = staff.get(f"/courses/{course}/gradebook.csv").content.decode("utf-8-sig")
        rows = csv.reader(io.StringIO(text, newline=""))
        found[course] = {heading: cells for heading, *cells in zip(*rows, strict=True)}
    return found


def students_data(staff):
    found = {}
    for student, course in table("courses.Student").values_list("pk", "course"):
        data = json.loads(staff.get(f"/courses/{course}/students/{student}/data.json").content)
        for task in data["tasks"]:
            task["task"] = task["task"]["mechanism"]  # The rest is among the rows.
            for submission in task["submissions"]:
                submission["markings"].sort(key=itemgetter("marked_at"))
        # The release left the order of markings, and of a student's practice tasks, to the engine.
        data["tasks"].sort(key=lambda task: json.dumps(task["task"]))
        found[student] = data
    return found


def staff_pages(staff):
    paths = ["/", "/tokens/", "/accounts/", "/platforms/", "/platforms/1/"]
    for course in ids("courses.Course"):
        paths += [f"/courses/{course}/{end}" for end in ("", "gradebook/")]
    paths += [f"/courses/{one.course_id}/lms/" for one in table("lti.Context")]
    paths += [f"/courses/{d.course_id}/roster/{d.pk}/" for d in table("courses.RosterDraft")]
    for assignment in ids("assignments.Assignment"):
        paths += [f"/assignments/{assignment}/{end}" for end in ("", "report/")]
    for one in (*table("assignments.Extension"), *table("grades.Grade").exclude(override=None)):
        paths.append(f"/assignments/{one.assignment_id}/students/{one.student_id}/")
    paths += [f"/tasks/{one.task_id}/" for one in table("assignments.KeyCorrection")]
    return {path: staff.get(path, follow=True).status_code for path in paths}


def joining_links():
    tokens = [
        *table("courses.Invitation").values_list("token", flat=True),
        *table("courses.Student").values_list("join_token", flat=True),
    ]
    return {token: browser().get(f"/join/{token}/").status_code for token in tokens}


def task_pages():
    """What each link shows to someone who is not signed in."""
    found = {}
    for task in table("assignments.IssuedTask"):
        response = browser().get(f"/t/{task.token}/")
        page = Page(response)
        found[task.pk] = {"status": response.status_code, "text": page.text, "fields": page.fields}
    return found


def key_access():
    """Whether each link gives its worked key."""
    return {
        task.pk: browser().get(f"/t/{task.token}/key.pdf").content.startswith(b"%PDF")
        for task in table("assignments.IssuedTask")
    }
