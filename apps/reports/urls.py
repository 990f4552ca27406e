from django.urls import path

from apps.reports import views

urlpatterns = [
    path("dashboard/", views.dashboard, name="dashboard"),
    path("dashboard/offices/", views.comparison, name="office_comparison"),
    path("dashboard/offices/<int:pk>/", views.office_dashboard, name="office_dashboard"),
    path("register.<slug:ending>", views.register, name="register"),
    path(
        "dashboard/offices/<int:pk>/register.<slug:ending>",
        views.office_register,
        name="office_register",
    ),
]
