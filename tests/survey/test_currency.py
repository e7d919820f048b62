"""The currency that a file names, and the advice that is told in it."""

import pytest

from tests.survey.test_misreadings import edited
from tests.survey.test_reading import text, workbook
from twotypes_edu import presets, read_survey, search
from twotypes_edu.model.story import Story

SHOP = {"rate": 40, "c": 4, "A": 10, "h_f": 2, "h_c": 3, "s": 1}
ASK = "What is the most that you would pay"


def file(*cells, header="wtp", encoding="utf-8"):
    return text([["Name", header], *(["Ann", cell] for cell in cells)]).encode(encoding)


@pytest.mark.parametrize(
    ("currency", "cells"),
    [
        ("$", ["$12", "12 dollars", "USD 12", "12 bucks", "US$12", "12$", "＄12", '="$12.00"']),
        ("¥", ["¥12", "￥12", "12円", "１２円", "12 yen", "JPY 12"]),
        ("£", ["£12", "12 pounds", "12 quid", "GBP 12"]),
        ("€", ["12,00 €", "12 Euro", "EUR 12", "12,- €"]),
        ("₹", ["₹12", "Rs. 12", "12 rupees"]),
        ("₩", ["₩12", "12 won"]),
        ("CHF", ["CHF 12", "12 chf"]),
        ("kr", ["12 kr", "12 kr.", "kr. 12", "12 kronor"]),
        ("zł", ["12 zł", "12 PLN"]),
        ("R$", ["R$ 12,00", "12 reais"]),
        ("CA$", ["CA$12"]),
        ("HK$", ["HK$12"]),
        ("pesos", ["12 Pesos"]),
    ],
)
def test_signs_codes_and_words_name_one_currency(currency, cells):
    survey = read_survey(file("12", *cells))
    assert survey.values == (12,) * (1 + len(cells)) and not survey.notes
    assert {read_survey(file(cell)).currency for cell in cells} == {survey.currency} == {currency}


@pytest.mark.parametrize(
    ("cell", "encoding", "currency"),
    [("950円", "cp932", "¥"), ("￥950", "cp932", "¥"), ("£950", "cp1252", "£")],
)
def test_a_sign_in_a_code_page(cell, encoding, currency):
    survey = read_survey(file(cell, "800", encoding=encoding))
    assert (survey.values, survey.currency) == ((950, 800), currency)


@pytest.mark.parametrize(
    ("header", "currency"),
    [
        (f"{ASK}, in dollars?", "$"),
        (f"{ASK} for a pound of coffee? ($)", "$"),
        (f"{ASK} in British pounds?", "£"),
        (f"{ASK}? (pounds)", "£"),
        (f"{ASK}, in won?", "₩"),
        ("How many euros would you pay?", "€"),
        ("wtp_usd", "$"),
        ("Price [CHF]", "CHF"),
        ("Price (R$)", "R$"),
        ("支払える金額（円）", "¥"),
        (f"{ASK} for a pound of coffee?", ""),
        (f"{ASK} per pound, in a pound bag?", ""),
        (f"{ASK}, in pounds of coffee?", ""),
        (f"{ASK}? (won't be shared)", ""),
        (f"{ASK} if you won a trip to Europe for Euro 2028?", ""),
        (f"{ASK} for ${{e://Field/good}}?", ""),
    ],
)
def test_else_the_header_names_it(header, currency):
    assert read_survey(file("12", "9", header=header), value=2).currency == currency
    assert read_survey(file("12 zł", "9", header=header), value=2).currency == "zł"


@pytest.mark.parametrize(
    ("code", "currency"),
    [
        ('"$"#,##0.00', "$"),
        ('"$"#,##0.00_);[Red]("$"#,##0.00)', "$"),
        ("[$$-409]#,##0.00", "$"),
        ("[$¥-411]#,##0", "¥"),
        ('#,##0"円"', "¥"),
        (r'_-* #,##0.00\ "€"_-;\-* #,##0.00\ "€"_-', "€"),
        (r"[$CHF-807]\ #,##0.00", "CHF"),
        (r"_-* #,##0.00\ _€_-", ""),  # only a space as wide as the sign
        ("[$-409]0.00", ""),  # only a language
    ],
)
def test_else_a_workbooks_format_names_it(code, currency):
    def dress(book):
        book["A"]["A2"].number_format = "[$£-809]0"
        book["A"]["B2"].number_format = code

    for header, named in ("wtp", currency), ("wtp (kr)", "kr"):
        survey = read_survey(edited(workbook(A=[["Rent", header], [500, 1.125]]), dress))
        assert (survey.values, survey.currency) == ((1.125,), named)


def test_only_used_amounts_count():
    rows = [["Name", "wtp", "early", "Comment"], ["Ann", "8", "$7", "£5"], ["Bo", "£3-5", "£2", ""]]
    survey = read_survey(text([*rows, ["Total", "£8", "£7", ""]]).encode())
    assert survey.currency == "$" and not survey.notes


def test_of_several_the_commonest_is_taken_and_a_note_says_so():
    survey = read_survey(file("€8", "€9", "$12", "$12", "12 dollars"))
    [note] = survey.notes
    assert (survey.currency, survey.values) == ("$", (8, 9, 12, 12, 12))
    assert "€" in note and "$" in note
    assert read_survey(presets.synthetic_survey).currency == "€"


def test_advice_is_in_the_surveys_currency():
    survey = read_survey(file("$12", "$9", "$500")).up_to(20)
    advice = str(search(survey.market(**SHOP)))
    assert "$" in advice and "€" not in advice
    assert survey.market(**SHOP, story=Story("£", "day")).story == Story("£", "day")
    assert read_survey(file("12")).market(**SHOP).story == Story()


def test_a_skipped_amount_is_quoted_in_its_own_currency():
    assert "3-5 euros" in read_survey(file("4", "3-5 euros")).skipped[0].reason
