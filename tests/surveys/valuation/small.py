"""Projects small enough to work out by hand."""

from projects.inputs import Inputs, NewApartmentInput, OldApartmentInput, OwnerAnswers

KEYS = ("balcony", "parking")


def old(id, *has, **fields):
    fields = {"owner": id, "area": 70, "floor": 2, "rooms": 3, "price": 1000.0} | fields
    return OldApartmentInput(id=id, characteristics={key: key in has for key in KEYS}, **fields)


def new(id, *has, **fields):
    fields = {"area": 90, "floor": 3, "rooms": 4, "price": 2000.0} | fields
    return NewApartmentInput(id=id, characteristics={key: key in has for key in KEYS}, **fields)


def says(owner, has=None, **theta):
    return OwnerAnswers(owner=owner, theta=theta, has=has or {})


def project(olds, news, answers=(), keys=KEYS):
    return Inputs(characteristics=keys, old=tuple(olds), new=tuple(news), answers=tuple(answers))
