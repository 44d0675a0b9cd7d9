import threading

from gradesite.background import queues
from gradesite.celery import app


def test_a_broker_that_hangs_holds_up_no_request_and_is_left_alone_meanwhile(monkeypatch):
    thawed, sent = threading.Event(), []

    def hang(job, rows, **_):
        thawed.wait(30)
        sent.extend(rows)

    monkeypatch.setattr(app, "send_task", hang)
    monkeypatch.setattr(queues, "_PATIENCE", 0.01)
    courier = queues._Courier()
    for row in (1, 2):
        courier.send("mark_submission", row, "marking")
    assert sent == []
    thawed.set()
    courier._thread.shutdown()
    assert sent == [1]
