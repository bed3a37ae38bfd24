from django.urls import path

from classroom.semester import rewording, student_page, teacher_pages, version_pages

ASSIGNMENT = "classroom/assignments/<uuid:assignment_id>/"
VERSION = "classroom/work/<uuid:work_id>/versions/<int:number>/"

urlpatterns = [
    path(ASSIGNMENT + "project/", student_page.page, name="semester"),
    path(ASSIGNMENT + "projects/", teacher_pages.listing, name="semester_class"),
    path(ASSIGNMENT + "projects/<int:member_id>/", teacher_pages.review, name="semester_review"),
    path(VERSION + "<int:place>/", version_pages.part, name="project_part"),
    path(VERSION + "report.pdf", version_pages.report, name="project_report"),
    path(VERSION + "file/", version_pages.file, name="project_file"),
    path("classroom/work/<uuid:work_id>/comments/<int:comment_id>/", rewording.change_comment, name="project_comment"),
]
