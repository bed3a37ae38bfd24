from django.urls import path

from classroom.questions import photos

urlpatterns = [path("classroom/work/<uuid:work_id>/photos/", photos.change, name="change_photos")]
