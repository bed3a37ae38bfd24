from django.urls import path

from classroom.gradebook import record, review, views

urlpatterns = [
    path("classroom/courses/<uuid:course_id>/marks/", views.marks, name="marks"),
    path("classroom/courses/<uuid:course_id>/marks.xlsx", views.marks_xlsx, name="marks_xlsx"),
    path("classroom/courses/<uuid:course_id>/marks.csv", views.marks_csv, name="marks_csv"),
    path("classroom/courses/<uuid:course_id>/students/<int:member_id>/record/", record.record, name="record"),
    path("classroom/assignments/<uuid:assignment_id>/results/", views.results, name="results"),
    path(
        "classroom/assignments/<uuid:assignment_id>/results/<int:member_id>/",
        review.review_student,
        name="review_student",
    ),
    path("classroom/work/<uuid:work_id>/review/", review.review, name="review"),
]
