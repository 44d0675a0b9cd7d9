from django.urls import path

from gradesite.pages.mail import asking, queue, sending

urlpatterns = [
    path("courses/<int:course_id>/links/", sending.send_links, name="send-links"),
    path("courses/<int:course_id>/cards.pdf", sending.cards, name="cards"),
    path("courses/<int:course_id>/mail/", queue.course_mail, name="course-mail"),
    path("assignments/<int:assignment_id>/remind/", sending.remind, name="remind"),
    path("accounts/mail/", queue.account_mail, name="account-mail"),
    path("forgot-password/", asking.forgot_password, name="forgot-password"),
    path("lost-link/", asking.lost_link, name="lost-link"),
]
