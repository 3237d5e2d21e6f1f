"""The list of owners, and the pages of one owner and her contacts."""

from functools import partial

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from config.web.paging import page_of
from projects.access import StaffRequest, project_page
from projects.forms.owners import ContactForm, OwnerForm
from projects.models import Contact, OldApartment, Project
from projects.setup import owners
from projects.views.searching import by_id, matching
from projects.views.submitting import form_page, posted, submitted


@require_safe
@project_page
def owner_list(request: StaffRequest, project: Project) -> HttpResponse:
    fields = ("name", "contacts__name", "contacts__email", "contacts__phone", "apartments__key")
    found = project.owners.filter(matching(request, "key", *fields)).distinct()
    page = page_of(request, by_id(found).prefetch_related("contacts", "apartments"))
    with_email = Contact.objects.filter(owner__project=project).exclude(email="").values("owner")
    holding = OldApartment.objects.filter(project=project).values("owner")
    context = {
        "project": project,
        "tab": "owners",
        "page": page,
        "without_email": project.owners.filter(pk__in=holding).exclude(pk__in=with_email).count(),
    }
    return render(request, "projects/owner_list.html", context)


@form_page
@project_page
def owner_page(request: StaffRequest, project: Project, pk: int) -> HttpResponse:
    owner = get_object_or_404(project.owners, pk=pk)
    form = OwnerForm(posted(request), initial=dict(vars(owner)))
    if submitted(form, partial(owners.update_owner, project, request.user, owner)):
        messages.success(request, _("The owner is saved."))
        return redirect("projects:owner", project.pk, owner.pk)
    context = {"project": project, "tab": "owners", "owner": owner, "form": form}
    return render(request, "projects/owner.html", context)


@form_page
@project_page
def edit_contact(
    request: StaffRequest, project: Project, owner_pk: int, pk: int | None = None
) -> HttpResponse:
    owner = get_object_or_404(project.owners, pk=owner_pk)
    contact = None if pk is None else get_object_or_404(owner.contacts, pk=pk)
    form = ContactForm(posted(request), initial=dict(vars(contact)) if contact else {})
    if submitted(form, partial(owners.save_contact, project, request.user, owner, contact)):
        messages.success(request, _("The contact is saved."))
        return redirect("projects:owner", project.pk, owner.pk)
    context = {"project": project, "tab": "owners", "owner": owner, "contact": contact}
    return render(request, "projects/contact.html", {**context, "form": form})


@require_POST
@project_page
def delete_contact(request: StaffRequest, project: Project, owner_pk: int, pk: int) -> HttpResponse:
    contact = get_object_or_404(Contact, owner__project=project, owner=owner_pk, pk=pk)
    owners.delete_contact(project, request.user, contact)
    messages.success(request, _("The contact is deleted."))
    return redirect("projects:owner", project.pk, owner_pk)
