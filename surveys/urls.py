from django.urls import include, path

from surveys.views import entrance, inspection, letters, needs, paper, responses, steps, survey

app_name = "surveys"

owners = [
    path("", entrance.home, name="owner_home"),
    path("about/", entrance.welcome, name="owner_welcome"),
    path("help/", entrance.help_with_code, name="owner_help"),
    path("language/", entrance.language, name="owner_language"),
    path("leave/", entrance.leave, name="owner_leave"),
    path("question/<path:key>/", survey.owner_question, name="owner_question"),
    path("choice/<int:number>/", survey.owner_choice, name="owner_choice"),
    path("limit/", survey.owner_limit, name="owner_limit"),
    path("needs/", survey.owner_needs, name="owner_needs"),
    path("summary/", survey.owner_summary, name="owner_summary"),
]
staff = [
    path("", responses.responses, name="responses"),
    path("open/", steps.open_survey, name="open"),
    path("close/", steps.close_survey, name="close"),
    path("reopen/", steps.reopen_survey, name="reopen"),
    path("closing-date/", steps.closing_date, name="closing_date"),
    path("invite/", responses.invite, name="invite"),
    path("remind/", responses.remind, name="remind"),
    path("retry-mail/", responses.retry_mail, name="retry_mail"),
    path("letters/", letters.letters, name="letters"),
    path("codes/", letters.give_codes, name="give_codes"),
    path("needs/", needs.need_list, name="needs"),
    path("needs/<int:need_id>/", needs.decide, name="need"),
    path("paper-form/", paper.blank_form, name="paper_form"),
    path("preview/", survey.preview, name="preview"),
    path("preview/question/<path:key>/", survey.preview_question, name="preview_question"),
    path("preview/choice/<int:number>/", survey.preview_choice, name="preview_choice"),
    path("preview/limit/", survey.preview_limit, name="preview_limit"),
    path("preview/needs/", survey.preview_needs, name="preview_needs"),
    path("preview/summary/", survey.preview_summary, name="preview_summary"),
    path("owners/<int:owner_id>/", responses.response, name="response"),
    path("owners/<int:owner_id>/letter/", letters.letters, name="letter"),
    path("owners/<int:owner_id>/reset/", letters.reset, name="reset"),
    path("owners/<int:owner_id>/paper/", paper.type_in, name="type_in"),
    path("owners/<int:owner_id>/answers/", inspection.owner_answers, name="owner_answers"),
]
urlpatterns = [
    path("o/<str:secret>/", include(owners)),
    path("projects/<int:project_id>/survey/", include(staff)),
    path("", include("surveys.views.importing")),
]
