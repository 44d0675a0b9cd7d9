"""`python -m tests.release.visit OUT [--rows-only]`: use the stored site, and write down what it says.

The first release ran this too, which gave the expected values. So it goes only by what every
release keeps: HTTP, the models' labels and the jobs' names.
"""

import json
import sys
from pathlib import Path

import django

from tests.release.clock import UPGRADE, Clock


def visit(rows_only):
    from tests.release.visit import reading, rows, working
    from tests.release.visit.clients import Api, signed_in

    # The order matters: the rows are read before anything can change them.
    seen = {"rows": rows.all_rows()}
    if rows_only:
        return seen
    seen["session"] = reading.stored_session()
    api, staff = Api(), signed_in("instructor")
    seen["api"] = reading.api_replies(api)
    seen["keys"] = reading.keys(api)
    seen["files"] = reading.printed_files(api)
    seen["wording"] = reading.tasks_in_each_language(api)
    seen["gradebooks"] = reading.gradebooks(staff)
    seen["exports"] = reading.students_data(staff)
    seen["staff pages"] = reading.staff_pages(staff)
    seen["joining"] = reading.joining_links()
    seen["task pages"] = reading.task_pages()
    seen["key access"] = reading.key_access()
    seen["replay"] = working.repeated_call(api)
    with working.mock_platform() as platform:
        seen["jobs"] = working.waiting_jobs(api, platform)
        seen["launch"] = working.launch(platform)
    seen["regrade"] = working.regrade_everything(api, staff)
    seen["new answers"] = working.answer_again(api)
    return seen


if __name__ == "__main__":
    Clock(UPGRADE)
    django.setup()
    Path(sys.argv[1]).write_text(json.dumps(visit("--rows-only" in sys.argv)), "utf-8")
