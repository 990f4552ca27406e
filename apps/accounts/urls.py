from django.contrib.auth import views as auth
from django.urls import path, reverse_lazy
from django.views.generic import TemplateView

from apps.accounts import (
    forms,
    language,
    limits,
    office_views,
    password_views,
    second_factor_views,
    sign_in_views,
    views,
)
from apps.accounts.models import Role

urlpatterns = [
    path("language/<slug:language>/", language.switch, name="language"),
    path("accounts/", views.start, name="start"),
    path("accounts/sign-up/", views.sign_up, name="sign_up"),
    path(
        "accounts/sign-in/",
        limits.SIGN_IN.on_posts(sign_in_views.SignInView.as_view()),
        name="sign_in",
    ),
    path("accounts/sign-in/code/", sign_in_views.sign_in_code, name="sign_in_code"),
    path("accounts/me/", views.account, name="account"),
    path("accounts/two-step/", second_factor_views.own, name="second_factor"),
    path("accounts/security/", second_factor_views.security, name="security"),
    path("accounts/reset/", password_views.reset_password, name="reset_password"),
    path(
        "accounts/reset/sent/",
        TemplateView.as_view(template_name="accounts/reset_sent.html"),
        name="reset_sent",
    ),
    path("accounts/sign-out/", auth.LogoutView.as_view(), name="sign_out"),
    path(
        "accounts/password/",
        limits.OWN_PASSWORD.on_posts(
            auth.PasswordChangeView.as_view(
                template_name="accounts/password.html",
                form_class=forms.ChangePasswordForm,
                success_url=reverse_lazy("password_saved"),
                extra_context={"validlink": True},
            )
        ),
        name="change_password",
    ),
    path(
        "accounts/password/<uidb64>/<token>/",
        password_views.SetPasswordView.as_view(),
        name="set_password",
    ),
    path(
        "accounts/password/saved/",
        auth.PasswordResetCompleteView.as_view(template_name="accounts/password_saved.html"),
        name="password_saved",
    ),
    path("offices/", office_views.offices, name="offices"),
    path("offices/<int:pk>/", office_views.office, name="office"),
    path("offices/<int:pk>/engineers/new/", office_views.new_engineer, name="new_engineer"),
    path(
        "offices/<int:pk>/officers/new/",
        office_views.new_engineer,
        {"role": Role.OFFICER},
        name="new_officer",
    ),
    path("engineers/<int:pk>/", office_views.engineer_account, name="engineer_account"),
]
