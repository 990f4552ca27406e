from django.urls import path

from apps.studies import api, views

urlpatterns = [
    path("soil/", views.soil, name="soil"),
    path("fragility/", views.fragility, name="fragility"),
    path("existing/", views.existing, name="existing"),
    path("samples/<str:name>", views.sample, name="study_sample"),
    path("api/v1/soil/", api.SoilView.as_view(), name="api_soil"),
    path("api/v1/fragility/", api.FragilityView.as_view(), name="api_fragility"),
    path("api/v1/existing/", api.ExistingView.as_view(), name="api_existing"),
]
