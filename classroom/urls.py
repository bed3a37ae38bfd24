from django.urls import include, path

app_name = "classroom"
urlpatterns = [
    path("", include(f"classroom.{part}.urls"))
    for part in (
        "courses",
        "authoring",
        "answering",
        "design",
        "gradebook",
        "worksheets",
        "pictures",
        "questions",
        "year",
        "timed_tests",
        "projector",
        "semester",
        "lti",
    )
]
