"""LibreOffice Calc: Basic functions hand each call to a script, and that to a worker of ours."""
