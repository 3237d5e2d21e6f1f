"""Using a running site without a browser."""

import requests


def submit(session, url, **fields):
    """Open the page and send its form."""
    session.get(url, timeout=60).raise_for_status()
    fields["csrfmiddlewaretoken"] = session.cookies["csrftoken"]
    return session.post(url, fields, timeout=60)


def sign_in(site_url, email, password):
    """The reply to signing in: the list of projects, if it worked."""
    with requests.Session() as session:
        return submit(session, f"{site_url}/login/", username=email, password=password)
