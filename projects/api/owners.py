"""Owners and their contacts. An owner comes and goes with her old apartments."""

from functools import partial

from django.shortcuts import get_object_or_404
from rest_framework import serializers

from projects.api.apartment_serializers import KeySearch
from projects.api.apartments import page_by_key
from projects.api.base.forms import checked
from projects.api.base.operation import Call
from projects.api.base.router import PROJECT, Section
from projects.api.base.serializers import FormBody, Record
from projects.forms.owners import ContactForm, OwnerForm
from projects.models import Contact, Owner, Project
from projects.setup import owners
from projects.views.searching import matching

section = Section("Owners", f"{PROJECT}owners/")
OWNER = "<int:owner_id>/"
CONTACT = f"{OWNER}contacts/<int:contact_id>/"


class ContactSerializer(Record):
    email = serializers.CharField(allow_blank=True)

    class Meta:
        model = Contact
        fields = ["id", "name", "email", "phone"]


class OwnerSerializer(Record):
    apartments: serializers.Field = serializers.SlugRelatedField(
        "key", many=True, read_only=True, help_text="The keys of her old apartments."
    )
    contacts = ContactSerializer(many=True)

    class Meta:
        model = Owner
        fields = ["id", "key", "name", "language", "apartments", "contacts"]


class OwnerDetailsSerializer(FormBody):
    form = OwnerForm
    names = ("name", "language")


class ContactDetailsSerializer(FormBody):
    form = ContactForm
    names = ("name", "email", "phone")


@section.get("", query=KeySearch, lists=OwnerSerializer)
def list_owners(call: Call, project: Project) -> list[Owner]:
    """List the owners, with their contacts."""
    fields = ("name", "contacts__name", "contacts__email", "contacts__phone", "apartments__key")
    found = project.owners.filter(matching(call.request, "key", *fields)).distinct()
    return page_by_key(call, found.prefetch_related("contacts", "apartments"))


@section.get(OWNER, gives=OwnerSerializer)
def get_owner(call: Call, project: Project, owner_id: int) -> Owner:
    """Read an owner."""
    return find_owner(project, owner_id)


@section.patch(OWNER, takes=OwnerDetailsSerializer, gives=OwnerSerializer)
def update_owner(call: Call, project: Project, owner_id: int) -> Owner:
    """Change an owner's name or language.

    An empty language is the project's.
    """
    owner = find_owner(project, owner_id)
    form = checked(partial(OwnerForm, initial=dict(vars(owner))), call.body)
    owners.update_owner(project, call.user, owner, **form.cleaned_data)
    return owner


@section.post(
    f"{OWNER}contacts/", takes=ContactDetailsSerializer, gives=ContactSerializer, status=201
)
def add_contact(call: Call, project: Project, owner_id: int) -> Contact:
    """Add a contact, with an e-mail address or a phone number."""
    owner = find_owner(project, owner_id)
    form = checked(ContactForm, call.body)
    return owners.save_contact(project, call.user, owner, **form.cleaned_data)


@section.patch(CONTACT, takes=ContactDetailsSerializer, gives=ContactSerializer)
def update_contact(call: Call, project: Project, owner_id: int, contact_id: int) -> Contact:
    """Change a contact."""
    owner = find_owner(project, owner_id)
    contact = get_object_or_404(owner.contacts, pk=contact_id)
    form = checked(partial(ContactForm, initial=dict(vars(contact))), call.body)
    return owners.save_contact(project, call.user, owner, contact, **form.cleaned_data)


@section.delete(CONTACT)
def delete_contact(call: Call, project: Project, owner_id: int, contact_id: int) -> None:
    """Delete a contact."""
    contact = get_object_or_404(find_owner(project, owner_id).contacts, pk=contact_id)
    owners.delete_contact(project, call.user, contact)


def find_owner(project: Project, owner_id: int) -> Owner:
    return get_object_or_404(project.owners, pk=owner_id)
