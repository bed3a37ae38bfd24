from django.urls import path

from classroom.year import copy_page, outline_page, scale_page

COURSE = "classroom/courses/<uuid:course_id>/"

urlpatterns = [
    path(COURSE + "topics/", outline_page.page, name="outline"),
    path(COURSE + "grades/", scale_page.page, name="grade_scale"),
    path(COURSE + "copy/", copy_page.page, name="copy_course"),
]
