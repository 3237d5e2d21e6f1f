from django.contrib.auth.views import LogoutView
from django.urls import path

from projects.accounts.views import by_link, profile, signing_in, staff, two_step

app_name = "accounts"
urlpatterns = [
    path("login/", signing_in.SignIn.as_view(), name="login"),
    path("login/code/", signing_in.ask_code, name="login_code"),
    path("logout/", LogoutView.as_view(), name="logout"),
    path("password/forgotten/", by_link.forgot_password, name="forgot_password"),
    path("password/set/<int:user_id>/<token>/", by_link.set_password, name="set_password"),
    path("first-admin/<token>/", by_link.first_admin, name="first_admin"),
    path("account/", profile.profile, name="profile"),
    path("account/password/", profile.change_password, name="change_password"),
    path("account/tokens/new/", profile.create_token, name="create_token"),
    path("account/tokens/<int:token_id>/revoke/", profile.revoke_token, name="revoke_token"),
    path("account/two-step/", two_step.begin, name="two_step_begin"),
    path("account/two-step/confirm/", two_step.confirm, name="two_step_confirm"),
    path("account/two-step/codes/", two_step.renew_recovery_codes, name="recovery_codes"),
    path("account/two-step/off/", two_step.turn_off, name="two_step_off"),
    path("staff/", staff.staff_list, name="staff"),
    path("staff/invite/", staff.invite, name="invite"),
    path("staff/<int:user_id>/", staff.account, name="account"),
    path("staff/<int:user_id>/role/", staff.change_role, name="change_role"),
    path("staff/<int:user_id>/deactivate/", staff.deactivate, name="deactivate"),
    path("staff/<int:user_id>/reactivate/", staff.reactivate, name="reactivate"),
    path("staff/<int:user_id>/link/", staff.issue_link, name="issue_link"),
    path("staff/<int:user_id>/two-step/off/", staff.remove_second_factor, name="remove_two_step"),
]
