from django.urls import path

from classroom.pictures import views

urlpatterns = [
    path("classroom/pictures/<slug:digest>/", views.picture, name="picture"),
    path("classroom/photos/<uuid:photo_id>/", views.photo, name="photo"),
]
