from datetime import timedelta

import pytest
from django.utils import timezone

from projects.refusal import Refusal
from surveys.access.codes import check_code, pick_code, set_code
from surveys.access.links import live_link
from surveys.models import Link
from tests.surveys.owners import CODE, Device, page_name, started


@pytest.mark.parametrize(
    "code", ["", "482", "482719350", "48a7", "1111", "1234", "48\x0027", "²³⁴⁸"]
)
def test_a_poor_code_is_refused_with_a_reason(owner, code):
    assert 'id="code-error"' in Device(owner).give_code(code).text
    assert not live_link(owner).has_code


def test_digits_are_the_same_in_any_script_and_with_spaces(device, owner):
    assert page_name(Device(owner).give_code("\u200f٤٨ ٢٧")) == "question"


def test_a_double_tap_on_start_works_and_a_second_comer_cannot_replace_the_code(owner):
    first, second, third = (live_link(owner) for _ in range(3))
    pick_code(first, CODE)
    pick_code(second, CODE)
    assert second.device_token == first.device_token
    with pytest.raises(Refusal, match="not the code"):
        pick_code(third, "9153")


def test_guessing_pauses_that_link_alone_and_not_her_own_device(device, owner, neighbour):
    started(neighbour)
    guesser = Device(owner)
    for guess in range(5):
        guesser.give_code(f"900{guess}")
    assert "try again in 1 minute." in guesser.give_code(CODE).text
    assert page_name(device.get()) == "question"
    assert page_name(Device(neighbour).give_code()) == "question"
    Link.objects.update(locked_until=timezone.now())
    assert "try again in 2 minutes" in guesser.give_code("9005").text
    Link.objects.update(locked_until=timezone.now())
    assert page_name(guesser.give_code(CODE)) == "question"
    assert live_link(owner).wrong_codes == 0


def test_the_pause_grows_to_a_day_and_no_further(device, owner):
    Link.objects.update(wrong_codes=500)
    with pytest.raises(Refusal):
        check_code(live_link(owner), "9153")
    assert timedelta(hours=23) < live_link(owner).locked_until - timezone.now() <= timedelta(days=1)


def test_a_code_works_after_a_move_to_a_site_with_another_key(owner, settings):
    set_code(owner, "2468")
    settings.SECRET_KEY = "another machine"
    assert page_name(Device(owner).give_code("2468")) == "question"
