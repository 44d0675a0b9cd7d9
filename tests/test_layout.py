from tools.layout import crowded_lines, laid_out


def test_a_style_sheet_gets_one_declaration_to_a_line():
    assert laid_out("p { margin: 0; color: red; }") == "p {\n  margin: 0;\n  color: red;\n}\n"


def test_a_line_of_many_things_is_found():
    assert list(crowded_lines("<tr>\n" + "<td>{{ name }}</td>" * 7)) == [2]


def test_one_long_message_may_stand_on_a_line_but_not_two():
    message = '{% translate "' + "word " * 30 + '" %}'
    assert list(crowded_lines(f"{message}\n{message}{message}")) == [2]
