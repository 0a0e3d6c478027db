"""The functions that take whole tables, in a real LibreOffice and through xlwings."""

import pytest

from fowxl.functions.energy import fow_wake_aep
from fowxl.functions.load_flow import fow_power_flow
from support.books import close_to

pytestmark = pytest.mark.lean

LAYOUT, WIND = [[0.0, 0.0], [1680.0, 0.0]], [[270.0, 9.0, 1.0]]
CURVE = [[3.0, 0.0, 0.8], [11.0, 15_000.0, 0.8]]
NODES = [["Farm", 66.0, 30.0, 0.0], ["Shore", 66.0, 0.0, 0.0]]
CABLES = [["Farm", "Shore", 10.0, 0.04, 0.11, 300.0, 0.001]]


def test_they_take_ranges_and_an_omitted_argument(libreoffice, book):
    sheet = libreoffice.open(book)
    for row, table in ((1, LAYOUT), (3, CURVE), (5, WIND), (6, NODES), (8, CABLES)):
        sheet.write("Contents", row, 5, table)
    formulas = [
        ["=SUM(FOW_WAKE_AEP(E1:F2;E3:G4;E5:G5;240;;0.06))"],
        ['=INDEX(FOW_POWER_FLOW(E6:H7;E8:K8;"Shore";;60);3;5)'],
    ]
    sheet.write("Contents", 10, 5, formulas)
    (energy,), (mvar,) = sheet.read("values", "Contents", 10, 5, 11, 5)
    assert energy == pytest.approx(
        sum(gwh for (gwh,) in fow_wake_aep(LAYOUT, CURVE, WIND, 240, None, 0.06))
    )
    assert mvar == pytest.approx(fow_power_flow(NODES, CABLES, "Shore", None, 60)[2][4])


def test_xlwings_passes_their_tables_both_ways(excel, libreoffice, book):
    cell = excel.open(libreoffice.open(book)).sheets["Project"].range("P1")
    assert excel.call(cell, "FOW_WAKE_AEP", LAYOUT, CURVE, WIND, 240) == close_to(
        fow_wake_aep(LAYOUT, CURVE, WIND, 240)
    )
    assert excel.call(cell, "FOW_POWER_FLOW", NODES, CABLES, "Shore") == close_to(
        fow_power_flow(NODES, CABLES, "Shore")
    )
