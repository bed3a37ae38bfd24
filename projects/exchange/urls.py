from django.urls import include, path

app_name = "exchange"
urlpatterns = [path("", include("projects.exchange.ifc.urls")), path("", include("projects.exchange.workbook.urls"))]
