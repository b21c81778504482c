"""The repair on opening, run in pyOpenVBA's interpreter on stand-ins for Excel's objects."""

import pytest
from pyopenvba.apps.excel import ExcelApplication
from pyopenvba.interpreter._objects import VBAObject, member, method, setter
from pyopenvba.interpreter._values import EMPTY, MISSING, VBAArray, VBAErrorValue, error

from visc_xl.hosts.excel import vba

OURS = r"C:\Users\me\XLSTART\visc_xl.xlam"
NAME, NUM = VBAErrorValue(2029), VBAErrorValue(2036)


def collection(items):
    listed = list(items)
    return type("Collection", (VBAObject,), {"vba_iterate": lambda self: iter(listed)})()


def stand_in(**members):
    def getter(name):
        return member(lambda self: members[name], name=name)

    getters = {name: getter(name) for name in members}
    return type("StandIn", (VBAObject,), getters)


def cell(formula, value, entered, array=False):
    class Cell(stand_in(Value2=value, Formula=formula, HasArray=array, Row=1, Column=1)):
        @member
        def Formula2(self):
            return formula

        @member
        def FormulaArray(self):
            return formula

        @member
        def CurrentArray(self):
            return self

        @setter("Formula2")
        def enter(self, text):
            entered.append(text)

        @setter("FormulaArray")
        def enter_array(self, text):
            entered.append(f"{{{text}}}")

    return Cell()


def repair(formulas, links=(), names=(), protected=False, macros=False):
    """Returns the formulas that were entered again and the links that were changed."""
    entered, changed = [], []

    class Used(VBAObject):
        @method
        def SpecialCells(self, kind, only=MISSING):
            found = [f for f in formulas if only is MISSING or isinstance(f[1], VBAErrorValue)]
            if not found:
                raise error(1004)
            return stand_in(Areas=collection(cell(f[0], f[1], entered, *f[2:]) for f in found))()

    sheet = stand_in(ProtectContents=protected, UsedRange=Used())()
    defined = collection(stand_in(Name=name)() for name in names)

    class Book(
        stand_in(IsAddin=False, HasVBProject=macros, Worksheets=collection([sheet]), Names=defined)
    ):
        @method
        def LinkSources(self, kind):
            return VBAArray([(1, len(links))], items=list(links)) if links else EMPTY

        @method
        def ChangeLink(self, old, new, kind):
            changed.append((old, new))

    app = ExcelApplication()
    app.add_module(vba.repair_module(), name="visc_repair")
    app.run("RepairWorkbook", Book(), OURS)
    return entered, changed


def test_only_links_to_other_copies_of_the_addin_are_changed():
    theirs = [r"C:\Users\them\XLSTART\VISC_XL.xlam", "https://share/sites/visc_xl.xlam"]
    links = [r"C:\data\rates.xlsx", *theirs, OURS, r"C:\not_visc_xl.xlam"]
    assert repair([], links) == ([], [(link, OURS) for link in theirs])


def test_a_generated_workbook_has_all_its_calls_entered_again_and_nothing_else():
    formulas = [
        ('=2*visc_gas("C1",A1,1)', 0.02),
        ("=VISC_FLUIDS()", "methane", True),
        ("=SUM(A:A)", NAME),
        ("=MY_VISC_GAS(1)+VISC_OIL(1)", NAME),
        ('="VISC_GAS(1)"', "text"),
    ]
    assert repair(formulas)[0] == ['=2*visc_gas("C1",A1,1)', "{=VISC_FLUIDS()}"]


@pytest.mark.parametrize("already_bound", [{"links": [OURS]}, {"macros": True}])
def test_in_a_bound_workbook_only_unknown_names_are_entered_again(already_bound):
    formulas = [("=VISC_LIQ(A1,1)", 1.0), ("=VISC_LIQ(A1,2)", NUM), ("=VISC_LIQ(A1,3)", NAME)]
    assert repair(formulas, **already_bound)[0] == ["=VISC_LIQ(A1,3)"]


def test_portable_workbooks_and_protected_sheets_are_left_alone():
    formulas = [("=VISC_LIQ(A1,20)", NAME)]
    assert repair(formulas, names=["visc_oil"])[0]
    assert not repair(formulas, names=["visc_oil", "VISC_LIQ"])[0]
    assert not repair(formulas, protected=True)[0]


def test_a_block_of_formulas_on_the_interpreters_own_sheet():
    app = ExcelApplication()
    app.add_workbook()
    source = vba.repair_module().replace(
        "cell.Formula2 = cell.Formula2", "cell.Offset(0, 5).Value = 1"
    )
    app.add_module(
        source + 'Function Marked()\nRange("A1:B2").Formula = "=1+1"\n'
        'Range("A2").Formula = "=IF(TRUE,1,VISC_FLUIDS())"\nRepairSheet ActiveSheet, True\n'
        'Marked = Range("F2").Value & WorksheetFunction.Sum(Range("F1:G2"))\nEnd Function',
        name="visc_repair",
    )
    assert app.run("Marked") == "11"
