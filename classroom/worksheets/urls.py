from django.urls import path

from classroom.worksheets import views

_ASSIGNMENT = "classroom/assignments/<uuid:assignment_id>"

urlpatterns = [
    path(f"{_ASSIGNMENT}/worksheets/", views.worksheets, name="worksheets"),
    path(f"{_ASSIGNMENT}/worksheets/discard/", views.discard_variants, name="discard_variants"),
    path(f"{_ASSIGNMENT}/worksheets/deal-again/", views.deal_again, name="deal_again"),
    path(f"{_ASSIGNMENT}/worksheets.pdf", views.worksheets_pdf, name="worksheets_pdf"),
    path(f"{_ASSIGNMENT}/answer-key.pdf", views.worksheets_pdf, {"key": True}, name="answer_key_pdf"),
]
