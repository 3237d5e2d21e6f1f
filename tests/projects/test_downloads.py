from config.web.downloads import attachment


def test_a_name_cannot_leave_its_header_or_its_folder():
    response = attachment(b"x", '../a"\r\nSet-Cookie: b\u202e.csv')
    assert response["Content-Disposition"] == 'attachment; filename="..-a---Set-Cookie- b-.csv"'
    assert response["Content-Type"] == "text/csv; charset=utf-8"


def test_a_long_hebrew_name_keeps_its_extension():
    header = attachment(b"x", "א" * 300 + ".xlsx")["Content-Disposition"]
    assert header == f"attachment; filename*=utf-8''{'%D7%90' * 100}.xlsx"
