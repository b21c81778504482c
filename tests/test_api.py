import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import visc_xl
from tests.support import why
from visc_xl import ViscosityError, gas_viscosity


def test_floats_in_float_out_and_arrays_keep_their_shape():
    assert type(gas_viscosity("propane", 400, 100)) is float
    assert gas_viscosity("propane", np.full((2, 1, 1), 400), [1, 10, 100]).shape == (2, 1, 3)
    assert gas_viscosity("propane", [], 100).shape == (0,)
    assert visc_xl.fluid_constant(["decane", "octane"], "B").tolist() == [730.3, 624.7]


def test_the_error_has_the_worksheets_sentence_and_code():
    with pytest.raises(ViscosityError) as raised:
        gas_viscosity("methane", [300, 25], 1)
    assert str(raised.value) == why("VISC_GAS", "methane", 25, 1)
    assert raised.value.code == "#NUM!"


def test_errors_nan_marks_only_the_bad_elements():
    T = np.ma.array([400, 1500, np.nan, 400], mask=[0, 0, 0, 1])
    assert np.isnan(gas_viscosity("propane", T, 100, errors="nan")).tolist() == [0, 1, 1, 1]


def test_the_callers_arrays_are_left_alone():
    T, rho = np.array([300.0, 300.0, 25.0]), np.array([500.0, 200.0, 1.0])
    visc_xl.gas_viscosity_rho("propane", T, rho, errors="nan")
    assert (T.tolist(), rho.tolist()) == ([300, 300, 25], [500, 200, 1])


def test_threads_do_not_disturb_each_other():
    T = np.linspace(250, 600, 4000).reshape(8, -1)
    with ThreadPoolExecutor(4) as pool:
        together = list(pool.map(lambda row: gas_viscosity("nitrogen", row, 50), T))
    assert np.array_equal(together, gas_viscosity("nitrogen", T, 50))


def test_common_values_need_numpy_only():
    script = (
        "import sys, visc_xl as v; v.gas_viscosity('methane', 300, 100);"
        "v.gas_viscosity('propane', 400, 100); v.liquid_viscosity('decane', 20);"
        "print({'CoolProp', 'xlwings', 'openpyxl', 'typer'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "set()"
