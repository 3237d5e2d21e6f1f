import pytest

from tests.support.noise import without_noise


@pytest.mark.parametrize(
    ("noise", "spelled"),
    [
        ("0" * 33 + "e36a474a2bdeed97f42e20bbed370fb", "deed"),
        ("GyqfxclpOKlRuhvcF1U7aXF5pHVyBzJtIT1PZqiA98WRYEyVxrx8Fje1OZB3LISw", "U7"),
        ("/o/hh3djg3969ta53wbxnb6mk5ywf/", "3969"),
        ("a7310019-1b2c-4d3e-8f4a-5b6c7d8e9f0a", "73100"),
        ("2026-12-21T17:46:17.250311Z", "17.25"),
    ],
)
def test_what_chance_spelled_goes_and_what_was_written_stays(noise, spelled):
    assert spelled in noise
    assert without_noise(f'{noise} {{"value":{spelled}}}').count(spelled) == 1
