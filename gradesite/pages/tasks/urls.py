from django.urls import path

from gradesite.pages.tasks import answering, bench, downloads

urlpatterns = [
    path("", answering.task_page, name="task"),
    path("reading/<int:index>/", answering.reading, name="reading"),
    path("fresh/", answering.fresh_task, name="fresh-task"),
    path("bench/", bench.bench, name="bench"),
    path("sheet.pdf", downloads.sheet, name="sheet"),
    path("key.pdf", downloads.key, name="key"),
]
